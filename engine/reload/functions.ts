// The functions of a file, each with an id that lasts from one version of the file to the next.

import type { FunctionDeclaration, Node } from "luaparse";
import { type Pairable, pair } from "./pairing.ts";
import { childrenOf, essence, rangeOf, type Syntax } from "./syntax.ts";

export interface FunctionInfo extends Pairable {
  id: number;
  node: FunctionDeclaration;
  /** The functions directly inside it, in the order in which Lua compiles them. */
  children: FunctionInfo[];
}

/** Ids are stored where Lua keeps a function's last line, so they start above any real one. */
let lastId = 2 ** 24;

/** `previous` is the last version's result: a function that is still there keeps its id. */
export function listFunctions(syntax: Syntax, previous: FunctionInfo[] = []): FunctionInfo[] {
  const functions = syntax.body.flatMap((statement) => find(statement, "", syntax.text, true));
  assignIds(previous, functions);
  return functions;
}

/** A function's label is what it is assigned or passed to. */
function find(node: Node, label: string, text: string, isTopLevel: boolean): FunctionInfo[] {
  const under = (child: Node, name: string): FunctionInfo[] => find(child, name, text, isTopLevel);
  switch (node.type) {
    case "FunctionDeclaration": {
      const children = node.body.flatMap((statement) => find(statement, "", text, false));
      const name = node.identifier ? essence(node.identifier, text) : label;
      return [{ id: 0, node, label: name, text: text.slice(...rangeOf(node)), children }];
    }
    case "LocalStatement":
    case "AssignmentStatement":
      return [
        ...node.variables.flatMap((variable) => under(variable, "")),
        ...node.init.flatMap((value, index) => under(value, essence(node.variables[index] ?? value, text))),
      ];
    case "TableConstructorExpression":
      return node.fields.flatMap((field, index) => {
        if (field.type === "TableKeyString") return under(field.value, `${label}.${field.key.name}`);
        if (field.type === "TableKey") return under(field, `${label}[${essence(field.key, text)}]`);
        // A top-level list is compared place by place, and must agree with its functions.
        return under(field.value, isTopLevel ? `${label}[${index}]` : `${label}[]`);
      });
    case "CallExpression": {
      const name = node.arguments.find((argument) => argument.type === "StringLiteral");
      const call = `${label}(${essence(node.base, text)} ${name ? essence(name, text) : ""})`;
      return childrenOf(node).flatMap((child) => under(child, call));
    }
    default:
      return childrenOf(node).flatMap((child) => under(child, label));
  }
}

function assignIds(before: FunctionInfo[], after: FunctionInfo[]): void {
  const pairs = pair(before, after);
  for (const info of after) {
    info.id = pairs.get(info)?.id ?? ++lastId;
    assignIds(pairs.get(info)?.children ?? [], info.children);
  }
}

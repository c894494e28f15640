// A Vite plugin. The declarations' doc strings serve the reference and editors, so players need not download them.

import { parseAst } from "vite";

/** Functions whose first argument is a doc string. */
const DECLARERS = /^(fn|rawFn|field|linkedField|button|arithmetic|fade|volume|countdown)$/;

/** The battle kit's own, each with the place of its doc string. */
const BATTLE_DECLARERS = new Map(
  Object.entries({
    0: "call method query setter callback builder verdict ending single discard lockoutOf",
    1: "table subjectApi record accessors",
    2: "point",
  }).flatMap(([place, names]) => names.split(" ").map((name) => [name, Number(place)])),
);

/** @typedef {{ start: number, end: number, type: string }} Span */

/**
 * The doc strings that a node of the battle kit's syntax tree holds itself.
 * @param {import("vite").ESTree.Node} node
 * @returns {(Span | null | undefined)[]}
 */
function battleDocsOf(node) {
  if (node.type === "Property" && node.value.type === "ArrayExpression") {
    // A record's field and a callback are both `name: [type, "A sentence."]`.
    const doc = node.value.elements[1];
    return doc?.type === "Literal" && String(doc.value).endsWith(".") ? [doc] : [];
  }
  if (node.type !== "CallExpression") return [];
  const { callee } = node;
  if (callee.type === "Identifier") return [node.arguments[BATTLE_DECLARERS.get(callee.name) ?? -1]];
  const isMethod =
    callee.type === "MemberExpression" &&
    callee.property.type === "Identifier" &&
    /^(method|query)$/.test(callee.property.name);
  return isMethod ? [node.arguments[0]] : [];
}

/**
 * The same for the core's ways of declaring.
 * @param {import("vite").ESTree.Node} node
 * @returns {(Span | null | undefined)[]}
 */
function docsOf(node) {
  if (node.type === "Property" && node.key.type === "Identifier" && node.key.name === "doc") return [node.value];
  if (node.type !== "CallExpression" || node.callee.type !== "Identifier") return [];
  if (DECLARERS.test(node.callee.name)) return [node.arguments[0]];
  const fields = node.arguments[1];
  if (node.callee.name !== "shape" || fields?.type !== "ObjectExpression") return [];
  return fields.properties.map((it) =>
    it.type === "Property" && it.value.type === "ArrayExpression" ? it.value.elements[1] : undefined,
  );
}

/** @returns {import("vite").Plugin} */
export function withoutDocs() {
  return {
    name: "without-docs",
    apply: "build",
    transform(code, id) {
      const isBattle = /\/engine\/kits\/battle\/(api\/[^/]+|kit|packages\/include)\.ts$/.test(id);
      if (!isBattle && !/\/engine\/api\/[^/]+\.ts$/.test(id)) return undefined;
      /** @type {Span[]} */
      const docs = [];
      /** @param {unknown} value */
      const visit = (value) => {
        if (typeof value !== "object" || value === null) return;
        const node = /** @type {import("vite").ESTree.Node} */ (value);
        for (const doc of [...docsOf(node), ...(isBattle ? battleDocsOf(node) : [])])
          if (doc?.type === "Literal" || doc?.type === "TemplateLiteral") docs.push(doc);
        Object.values(value).forEach(visit);
      };
      visit(parseAst(code));
      docs.sort((a, b) => b.start - a.start);
      return docs.reduce((text, { start, end }) => `${text.slice(0, start)}""${text.slice(end)}`, code);
    },
  };
}

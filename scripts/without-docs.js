// A Vite plugin. The declarations' doc strings serve the reference and editors, so players need not download them.

import { parseAst } from "vite";

/** Functions whose first argument is a doc string. */
const DECLARERS = /^(fn|rawFn|field|linkedField|button|arithmetic|fade|volume|countdown)$/;

/** @typedef {{ start: number, end: number, type: string }} Span */

/**
 * The doc strings that a node of the syntax tree holds itself.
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
      if (!/\/engine\/api\/[^/]+\.ts$/.test(id)) return undefined;
      /** @type {Span[]} */
      const docs = [];
      /** @param {unknown} value */
      const visit = (value) => {
        if (typeof value !== "object" || value === null) return;
        for (const doc of docsOf(/** @type {import("vite").ESTree.Node} */ (value)))
          if (doc?.type === "Literal" || doc?.type === "TemplateLiteral") docs.push(doc);
        Object.values(value).forEach(visit);
      };
      visit(parseAst(code));
      docs.sort((a, b) => b.start - a.start);
      return docs.reduce((text, { start, end }) => `${text.slice(0, start)}""${text.slice(end)}`, code);
    },
  };
}

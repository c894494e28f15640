import { existsSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/files.js";
import { PAGES, read } from "./pages.js";

const prose = (page) => read(page).replace(/^```.*?^```/gms, "");

const linksOf = (page) =>
  [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(([, to, anchor]) => ({
    page,
    path: to === "" ? page : posix.join(posix.dirname(page), to),
    anchor,
  }));

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, text]) =>
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );

test("every link leads to a file, and to a heading in it", () => {
  const anchors = new Map();
  const anchorsIn = (path) => anchors.get(path) ?? anchors.set(path, anchorsOf(path)).get(path);
  const leadsNowhere = ({ path, anchor }) =>
    !existsSync(join(ROOT, path)) || (anchor !== "" && path.endsWith(".md") && !anchorsIn(path).includes(anchor));
  expect(["README.md", "CONTRIBUTING.md", ...PAGES].flatMap(linksOf).filter(leadsNowhere)).toEqual([]);
});

test("every source file that the pages for contributors name is there", () => {
  const sources = ["engine", "scripts", "tests", "bench"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((path) => !path.includes("node_modules"))
      .map((path) => `/${folder}/${path.replaceAll("\\", "/")}`),
  );
  const pages = ["CONTRIBUTING.md", ...PAGES.filter((page) => page.startsWith("docs/internals/"))];
  const named = pages.flatMap((page) => [...prose(page).matchAll(/`([\w/-]+\.ts)`/g)].map(([, path]) => path));
  expect(named.length).toBeGreaterThan(50);
  // The kit "score" is CONTRIBUTING.md's example.
  expect(named.filter((path) => !path.includes("/score/") && !sources.some((it) => it.endsWith(`/${path}`)))).toEqual(
    [],
  );
});

test("the manual's first page lists every page but the recipes", () => {
  const listed = ["docs/README.md", ...linksOf("docs/README.md").map(({ path }) => path)];
  expect(PAGES.filter((page) => !/^docs\/recipes\/.*\//.test(page) && !listed.includes(page))).toEqual([]);
});

test("no page has the marks of a merge conflict, which the formatter takes for Markdown", () => {
  const isMarked = (page) => /<{7}|(> ?){7}/.test(read(page));
  expect(["README.md", "CONTRIBUTING.md", ...PAGES].filter(isMarked)).toEqual([]);
});

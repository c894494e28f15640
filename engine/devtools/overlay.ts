// Shows the game's errors below it, one entry for each fault. The game keeps the rest of the page.

import { formatPlace, type Problem } from "../files/problem.ts";
import { element } from "./dom.ts";

const CONTEXT_LINES = 2;
const MAX_LINE_LENGTH = 160;
/** Of each severity, so that warnings cannot crowd out an error. */
const MAX_ENTRIES = 50;

const EMBEDDED_STYLE = "#problems { position: fixed; inset: auto 0 0; z-index: 1000; }";

const STYLE = `
#problems { display: flex; flex-direction: column; max-height: 40vh; overflow: auto; color-scheme: dark;
  background: #1b1626; color: #e9e4f0; font: 13px/1.45 ui-monospace, Menlo, Consolas, monospace; }
#problems details { border-top: 2px solid #f0566e; padding: 6px 12px; }
#problems details.warning { border-color: #f2b84b; order: 1; }
#problems summary { cursor: pointer; white-space: pre-wrap; overflow-wrap: anywhere; }
#problems b { color: #ff9aa9; }
#problems .warning b { color: #f2b84b; }
#problems .count { margin-left: 1em; padding: 0 .6em; border-radius: 1em; background: #453a5c; white-space: nowrap; }
#problems .count:empty, #problems pre:empty { display: none; }
#problems .more { display: flex; flex-wrap: wrap; gap: 0 3em; }
#problems pre { margin: 6px 0 0; font: inherit; color: #b3a9c7; tab-size: 2; max-width: 100%; overflow-x: auto; }
#problems mark { display: block; background: #f0566e33; color: #fff; }`;

interface Entry {
  problem: Problem;
  count: number;
  /** It dates from before the save that is being applied. */
  isDoubted: boolean;
  node: HTMLElement;
  counter: HTMLElement;
  excerpt: HTMLElement;
}

export class Overlay {
  private readonly root = element("div", { id: "problems", role: "alert" });
  private readonly entries = new Map<string, Entry>();

  private readonly style: HTMLElement;

  constructor(
    ownsPage: boolean,
    private readonly sourceOf: (file: string) => Promise<string | undefined>,
  ) {
    this.style = document.head.appendChild(element("style", {}, STYLE, !ownsPage && EMBEDDED_STYLE));
    document.body.append(this.root);
    // Space is the game's key, and would fold an entry that has kept the focus.
    this.root.addEventListener("click", ({ detail, target }) => {
      if (detail > 0 && target instanceof Element) target.closest("summary")?.blur();
    });
  }

  close(): void {
    this.style.remove();
    this.root.remove();
  }

  /** Returns whether this is a new fault. */
  add(problem: Problem, key: string): boolean {
    const known = this.entries.get(key);
    if (known) {
      known.count = known.isDoubted ? 1 : known.count + 1;
      if (known.isDoubted) void this.showSource(known);
      known.isDoubted = false;
      known.counter.textContent = problem.context && known.count > 1 ? `${known.count} objects` : "";
      return false;
    }
    const alike = [...this.entries.values()].filter((it) => it.problem.severity === problem.severity && !it.isDoubted);
    if (alike.length >= MAX_ENTRIES) return false;
    const counter = element("span", { className: "count" });
    const excerpt = element("pre");
    const trace = [problem.context, ...(problem.traceback ?? []).map((frame) => `  ${frame}`)];
    const node = element(
      "details",
      { className: problem.severity, open: problem.severity === "error" && alike.length === 0 },
      element("summary", {}, element("b", {}, formatPlace(problem)), `: ${problem.message}`, counter),
      element("div", { className: "more" }, excerpt, problem.context && element("pre", {}, trace.join("\n"))),
    );
    const entry = { problem, count: 1, isDoubted: false, node, counter, excerpt };
    this.entries.set(key, entry);
    this.root.append(node);
    void this.showSource(entry);
    return true;
  }

  /** Call it before a save is applied, and `settle` after. */
  doubt(): void {
    for (const entry of this.entries.values()) entry.isDoubted = true;
  }

  /** Removes the entries that are mended, of those that have not been added again since `doubt`. */
  settle(isMended: (problem: Problem, key: string) => boolean): void {
    const before = this.entries.size;
    for (const [key, entry] of this.entries) {
      if (entry.isDoubted && isMended(entry.problem, key)) {
        entry.node.remove();
        this.entries.delete(key);
      }
      entry.isDoubted = false;
    }
    if (this.entries.size < before) this.root.querySelector(".error")?.setAttribute("open", "");
  }

  private async showSource({ problem: { file, line }, excerpt }: Entry): Promise<void> {
    if (line === undefined) return;
    const first = Math.max(1, line - CONTEXT_LINES);
    // The message is of use without the lines.
    const source = await this.sourceOf(file).catch(() => undefined);
    const lines = source?.split(/\r?\n/, line + CONTEXT_LINES).slice(first - 1) ?? [];
    excerpt.replaceChildren(
      ...lines.map((text, index) => {
        const numbered = `${String(first + index).padStart(4)}  ${text.slice(0, MAX_LINE_LENGTH)}\n`;
        return first + index === line ? element("mark", {}, numbered) : numbered;
      }),
    );
  }
}

// Shows the game's errors along the bottom of the page, one entry for each fault.

import { formatPlace, type Problem } from "../files/problem.ts";
import { element } from "./dom.ts";

const CONTEXT_LINES = 2;
const MAX_ENTRIES = 50;

const STYLE = `
#problems { position: fixed; inset: auto 0 0 0; max-height: 34vh; overflow: auto; box-sizing: border-box;
  background: #1b1626f2; color: #e9e4f0; font: 13px/1.45 ui-monospace, Menlo, Consolas, monospace; }
#problems details { border-top: 2px solid #f0566e; padding: 6px 12px; }
#problems details.warning { border-color: #f2b84b; }
#problems summary { cursor: pointer; white-space: pre-wrap; overflow-wrap: anywhere; }
#problems b { color: #ff9aa9; }
#problems .warning b { color: #f2b84b; }
#problems .count { margin-left: 1em; padding: 0 .6em; border-radius: 1em; background: #453a5c; }
#problems .count:empty { display: none; }
#problems .more { display: flex; flex-wrap: wrap; gap: 0 3em; }
#problems pre { margin: 6px 0 0; font: inherit; color: #b3a9c7; tab-size: 2; }
#problems mark { display: block; background: #f0566e33; color: #fff; }`;

interface Entry {
  problem: Problem;
  count: number;
  node: HTMLElement;
  counter: HTMLElement;
}

export class Overlay {
  private readonly root = element("div", { id: "problems", role: "alert" });
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly sourceOf: (file: string) => Promise<string | undefined>) {
    document.head.append(element("style", {}, STYLE));
    document.body.append(this.root);
  }

  /** Returns whether this is a new fault. */
  add(problem: Problem, key: string): boolean {
    const known = this.entries.get(key);
    if (known) {
      if (problem.context) known.counter.textContent = `${++known.count} objects`;
      return false;
    }
    if (this.entries.size >= MAX_ENTRIES) return false;
    const counter = element("span", { className: "count" });
    const excerpt = element("pre");
    const trace = [problem.context, ...(problem.traceback ?? []).map((frame) => `  ${frame}`)];
    const node = element(
      "details",
      { className: problem.severity, open: problem.severity === "error" && !this.root.querySelector("[open]") },
      element("summary", {}, element("b", {}, formatPlace(problem)), `: ${problem.message}`, counter),
      element("div", { className: "more" }, excerpt, problem.context && element("pre", {}, trace.join("\n"))),
    );
    this.entries.set(key, { problem, count: 1, node, counter });
    this.root.append(node);
    void this.showSource(problem, excerpt);
    return true;
  }

  remove(isOver: (problem: Problem, key: string) => boolean): void {
    for (const [key, { problem, node }] of this.entries) {
      if (!isOver(problem, key)) continue;
      node.remove();
      this.entries.delete(key);
    }
  }

  private async showSource({ file, line }: Problem, into: HTMLElement): Promise<void> {
    if (line === undefined) return;
    const first = Math.max(1, line - CONTEXT_LINES);
    const lines = (await this.sourceOf(file))?.split("\n").slice(first - 1, line + CONTEXT_LINES) ?? [];
    lines.forEach((text, index) => {
      const numbered = `${String(first + index).padStart(4)}  ${text.slice(0, 160)}\n`;
      into.append(first + index === line ? element("mark", {}, numbered) : numbered);
    });
  }
}

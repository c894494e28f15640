// What a code editor can ask of the debugger, and what it is told, as plain data. `moontile debug` turns the Debug
// Adapter Protocol into this, for a game in its own process or for one in a page at the other end of the dev server.

import { PAGE, type Row, Variables } from "../inspect/variables.ts";
import type { WantedBreakpoint } from "./breakpoints.ts";
import type { DebugEvent, Debugger } from "./debugger.ts";
import { expressionRows, frameRows } from "./frame-variables.ts";
import type { FrameSummary } from "./frames.ts";
import type { StepKind } from "./step-goal.ts";
import type { Stop } from "./stop.ts";

/** How many of the inspector's pages of a long table an editor gets at a time. */
const PAGES = 10;

/** Something that holds variables: a scope or a table of a frame, or a table in the value of an expression. */
export interface Holder {
  frame: number;
  /** The id of its row. */
  id: string;
  expression?: string;
  /** How many times the rest of a long table has been asked for. */
  part?: number;
}

export interface Variable {
  name: string;
  text: string;
  type: string;
  holder?: Holder;
}

/** Files are named by their paths in the game, and lines count from 1. */
export interface Requests {
  /** `text` is the file as the editor has it. Resolves to false if the game has no such file. */
  setBreakpoints(file: string, text: string, wanted: WantedBreakpoint[]): Promise<boolean>;
  source(file: string): Promise<string>;
  stopOnErrors(isOn: boolean): Promise<void>;
  forward(kind: StepKind | null): Promise<void>;
  backward(kind: StepKind | null): Promise<void>;
  pause(): Promise<void>;
  frames(): Promise<FrameSummary[]>;
  scopes(frame: number): Promise<Variable[]>;
  variables(holder: Holder): Promise<Variable[]>;
  evaluate(frame: number, text: string, mayBeStatement: boolean): Promise<Variable & { printed: string[] }>;
}

export const REQUEST_NAMES: readonly (keyof Requests)[] = [
  "setBreakpoints",
  "source",
  "stopOnErrors",
  "forward",
  "backward",
  "pause",
  "frames",
  "scopes",
  "variables",
  "evaluate",
];

export type EditorEvent =
  | { type: "stopped"; reason: Stop["reason"]; where: string; note?: string; breakpoint?: number }
  | { type: "resumed" | "edited" }
  | { type: "breakpoints"; list: { id: number; line: number; problem?: string }[] }
  | { type: "output"; text: string; isError: boolean }
  | { type: "ended"; status: number };

export class EditorSession implements Requests {
  constructor(
    private readonly core: Debugger,
    private readonly send: (event: EditorEvent) => void,
  ) {
    core.listeners.add(this.onEvent);
    core.breakpoints.listeners.add(this.onBreakpoints);
    if (core.stop) this.onEvent("stopped");
  }

  /** Removes the editor's breakpoints, which are those with an id. */
  close(): void {
    const { listeners, breakpoints } = this.core;
    listeners.delete(this.onEvent);
    breakpoints.listeners.delete(this.onBreakpoints);
    breakpoints.stopsOnErrors = false;
    breakpoints.remove(({ id }) => id !== undefined);
  }

  async setBreakpoints(file: string, text: string, wanted: WantedBreakpoint[]): Promise<boolean> {
    const { breakpoints, files } = this.core;
    const path = files?.find(file);
    await breakpoints.set(path ?? file, text, wanted, ({ id }) => id !== undefined);
    return !files || path !== undefined;
  }

  async source(file: string): Promise<string> {
    return this.core.files?.get(file)?.text ?? "";
  }

  async stopOnErrors(isOn: boolean): Promise<void> {
    this.core.breakpoints.stopsOnErrors = isOn;
  }

  forward(kind: StepKind | null): Promise<void> {
    return this.core.forward(kind ?? undefined);
  }

  backward(kind: StepKind | null): Promise<void> {
    return this.core.backward(kind ?? undefined, kind === null);
  }

  async pause(): Promise<void> {
    const { core } = this;
    if (core.isSearching) core.isCancelled = true;
    else if (core.stop) this.onEvent("stopped");
    else await core.pause();
  }

  async frames(): Promise<FrameSummary[]> {
    return (await this.core.settledStop())?.frames ?? [];
  }

  async scopes(frame: number): Promise<Variable[]> {
    const rows = await this.rowsOf({ frame, id: "" }, new Variables());
    return rows.filter(({ depth }) => depth === 0).map((row) => variableOf(row, { frame }));
  }

  async variables(holder: Holder): Promise<Variable[]> {
    const { id, part = 0 } = holder;
    const rows = await this.rowsOf(holder, Variables.revealing(id, (part + 1) * PAGES));
    const start = rows.findIndex((row) => row.id === id);
    if (start < 0) return [];
    const end = rows.findIndex(({ depth }, index) => index > start && depth <= rows[start].depth);
    return rows
      .slice(start + 1, end < 0 ? undefined : end)
      .filter(({ depth }) => depth === rows[start].depth + 1)
      .slice(part * PAGES * PAGE)
      .map((row) =>
        row.type === "more"
          ? { ...variableOf(row, holder), holder: { ...holder, part: part + 1 } }
          : variableOf(row, holder),
      );
  }

  async evaluate(
    frame: number,
    expression: string,
    mayBeStatement: boolean,
  ): Promise<Variable & { printed: string[] }> {
    const { rows, printed } = await this.core.look(frame, (trace, it) =>
      expressionRows(trace, it, new Variables(), expression, mayBeStatement),
    );
    return { ...variableOf(rows[0], { frame, expression }), printed };
  }

  private rowsOf({ frame, expression }: Holder, variables: Variables): Promise<Row[]> {
    return this.core.look(frame, (trace, it) =>
      expression === undefined
        ? [...frameRows(trace, it, variables), ...variables.rows(trace.game, it.object)]
        : expressionRows(trace, it, variables, expression, true).rows,
    );
  }

  private readonly onBreakpoints = (): void => {
    const list = this.core.breakpoints.all.flatMap(({ id, line, problem }) =>
      id === undefined ? [] : { id, line, problem },
    );
    this.send({ type: "breakpoints", list });
  };

  private readonly onEvent = (event: DebugEvent): void => {
    const { stop, note } = this.core;
    if (event === "resumed" || event === "searching") this.send({ type: "resumed" });
    else if (event === "edited") this.send({ type: "edited" });
    else if (!stop) this.send({ type: "stopped", reason: "step", where: "Between two ticks", note });
    else {
      this.send({
        type: "stopped",
        reason: stop.reason,
        where: describeStop(stop),
        note: note || stop.note,
        breakpoint: stop.breakpoint?.id,
      });
    }
  };
}

export function describeStop({ tick, frames }: Stop): string {
  return `${tick === 0 ? "At the start" : `Tick ${tick}`}, in ${frames[0]?.objectLabel}`;
}

function variableOf(row: Row, { frame, expression }: Pick<Holder, "frame" | "expression">): Variable {
  const { id, name, text, type, isOpen } = row;
  return { name, text, type, holder: isOpen === undefined ? undefined : { frame, id, expression } };
}

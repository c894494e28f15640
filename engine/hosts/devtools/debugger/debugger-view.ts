// The debugger's panel, beside the inspector: the buttons, where the game is stopped and why, the source, the call
// stack, a frame's variables, the breakpoints and the profile. The inspector shows the object of the chosen frame.

import type { GameFiles } from "../../../formats/files/manifest.ts";
import { extensionOf } from "../../../formats/files/path.ts";
import { isSameList } from "../../../geometry/lists.ts";
import type { Breakpoint } from "../../../tools/debug/breakpoints.ts";
import type { DebugEvent, Debugger } from "../../../tools/debug/debugger.ts";
import { describeStop } from "../../../tools/debug/editor-session.ts";
import type { FrameSummary } from "../../../tools/debug/frames.ts";
import { shortPath } from "../../../tools/debug/speedscope.ts";
import type { Stop } from "../../../tools/debug/stop.ts";
import { findChoice } from "../../../tools/inspect/choices.ts";
import { element, setText } from "../dom.ts";
import type { Panel } from "../panel.ts";
import { BREAKPOINTS_STYLE, BreakpointList } from "./breakpoint-list.ts";
import { FRAME_STYLE, FrameView } from "./frame-view.ts";
import type { PageDebugger } from "./page-debugger.ts";
import { PROFILE_STYLE, ProfileView } from "./profile-view.ts";
import { SOURCE_STYLE, SourceView } from "./source-view.ts";
import { STEPS_STYLE, StepButtons } from "./step-buttons.ts";

const SHOWN_PRINTS = 3;

const STYLE = `
#tools-debug { width: min(620px, 38vw); min-height: 0; display: flex; flex-direction: column; overflow: hidden auto;
  border-left: 1px solid var(--line); }
#tools-debug > :not(#source) { flex: none; }
#tools-debug header { display: flex; gap: 8px; align-items: center; padding: 6px 8px; white-space: nowrap; }
#tools-debug header select { flex: 1; min-width: 0; padding-inline: 2px; }
#tools-debug input[type=checkbox] { margin: 0 4px 0 0; vertical-align: -2px; }
#tools-debug :is(details, #at-stop) { border-top: 1px solid var(--line); }
#tools-debug summary { padding: 3px 8px; cursor: pointer; }
#tools-debug #breakpoints { max-height: 12vh; overflow: hidden auto; padding-bottom: 4px; }
#tools-debug :is([role=option], [role=treeitem]):hover { background: var(--raised); cursor: pointer; }
#stop { padding: 4px 8px; max-height: 20vh; overflow: auto; background: var(--raised); overflow-wrap: anywhere; }
#stop b { color: var(--accent); }
#stop .bad { color: var(--bad); }
#stop .dim { white-space: pre-wrap; }
#at-stop { display: flex; height: 27vh; }
#tools-debug:has(#profile[open]) #at-stop { display: none; }
#stack { flex: 2 1 0; min-width: 0; overflow: hidden auto; border-right: 1px solid var(--line); }
#stack [role=option] { padding: 2px 8px; line-height: 16px; }
#stack [role=option] div { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
#tools-debug #stack [aria-selected=true] { background: var(--line); color: var(--accent); }
#stack:empty::before { content: "Call stack"; display: block; padding: 3px 8px; color: var(--dim); }`;

export class DebuggerView {
  private readonly core: Debugger;
  private readonly buttons: StepButtons;
  private readonly variables: FrameView;
  private readonly breakpoints: BreakpointList;
  private readonly profile: ProfileView;
  private readonly source = new SourceView((line) => this.toggleBreakpoint(line));
  private readonly picker = element("select", { ariaLabel: "File" });
  private readonly onErrors = element("input", { type: "checkbox" });
  private readonly where = element("b");
  private readonly note = element("div");
  private readonly printed = element("div", { className: "dim" });
  private readonly stack = element("div", { id: "stack", role: "listbox", ariaLabel: "Call stack", tabIndex: 0 });
  /** They enter the page when the debugger is first shown. */
  private readonly parts: HTMLElement[];
  private file: string | undefined;
  private frame = 0;
  private lastStop: Stop | undefined;
  /** A line of `file` that is yet to be scrolled to. */
  private wantedLine: number | undefined;
  private listed: GameFiles | undefined;
  /** What the source, the stack and the breakpoints were last drawn from. */
  private drawnFrom: unknown[] = [];

  constructor(
    private readonly panel: Panel,
    private readonly page: PageDebugger,
  ) {
    const { core } = page;
    const { picker, onErrors, stack } = this;
    this.core = core;
    this.buttons = new StepButtons(panel, page);
    this.variables = new FrameView(core);
    this.breakpoints = new BreakpointList(core.breakpoints, () => this.chosenObject()?.id, this.goTo);
    this.profile = new ProfileView(page, this.goTo);
    const close = element(
      "button",
      { ariaLabel: "Hide the debugger", onclick: () => panel.toggleDebugger(false) },
      "×",
    );
    const errors = element(
      "label",
      { title: "Stops just before an error that no pcall catches" },
      onErrors,
      "On errors",
    );
    panel.addStyle(STYLE + STEPS_STYLE + SOURCE_STYLE + FRAME_STYLE + BREAKPOINTS_STYLE + PROFILE_STYLE);
    this.parts = [
      element("header", {}, element("b", {}, "Debugger"), picker, errors, close),
      this.buttons.element,
      element("div", { id: "stop", ariaLive: "polite" }, this.where, this.note, this.printed),
      this.source.element,
      element("div", { id: "at-stop" }, stack, this.variables.element),
      element("details", { open: true }, element("summary", {}, "Breakpoints"), this.breakpoints.element),
      this.profile.element,
    ];
    picker.addEventListener("change", () => this.goTo(picker.value, 1));
    // A list that was opened with the mouse would keep the keys from the game.
    picker.addEventListener("pointerdown", () =>
      picker.addEventListener("change", () => panel.focusGame(), { once: true }),
    );
    onErrors.addEventListener("change", () => {
      core.breakpoints.stopsOnErrors = onErrors.checked;
    });
    stack.addEventListener("keydown", (event) => {
      const move = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (move === undefined) return;
      event.preventDefault();
      this.chooseFrame(this.frame + move);
    });
    core.listeners.add((event) => this.onEvent(event));
    panel.addEventListener("select", () => this.showChosenObject());
  }

  /** Runs after each frame. */
  update(): void {
    const { core, panel, page } = this;
    if (panel.debug.hidden) return;
    if (!panel.debug.firstChild) panel.debug.append(...this.parts);
    this.buttons.update();
    if (core.isSearching) setText(this.where, `Playing history again: tick ${page.playback?.next}`);
    const { stop, files, breakpoints } = core;
    if (!files || page.isMoving) return;
    this.showStatus();
    this.onErrors.checked = breakpoints.stopsOnErrors;
    this.variables.update(this.frame);
    if (files !== this.listed) this.listFiles(files);
    const inputs = [stop, files, this.file, this.frame, this.wantedLine, breakpoints.all, panel.selected];
    if (isSameList(inputs, this.drawnFrom)) return;
    this.drawnFrom = inputs;
    this.stack.replaceChildren(...(stop?.frames.map((it, index) => this.rowOf(it, index)) ?? []));
    this.stack.children[this.frame]?.scrollIntoView({ block: "nearest" });
    this.breakpoints.show();
    this.showSource(files);
  }

  private onEvent(event: DebugEvent): void {
    const { stop } = this.core;
    if (!stop || stop === this.lastStop) return;
    this.lastStop = stop;
    // The profile takes the room of the stack and the variables.
    if (event === "stopped") this.profile.element.open = false;
    // An editor has its own view of the stop.
    if (this.panel.isOpen || !this.page.hasEditor) this.panel.toggleDebugger(true);
    // The variable that was asked about must stay in sight, even if another object has changed it.
    this.chooseFrame(0, stop.reason !== "change" && event === "stopped");
  }

  private chooseFrame(index: number, choosesObject = true): void {
    const frame = this.core.stop?.frames[index];
    if (!frame) return;
    this.frame = index;
    if (choosesObject && this.chosenObject()?.id !== frame.object) this.panel.select(frame.object);
    this.goTo(frame.file, frame.line);
  }

  private readonly goTo = (file: string, line: number): void => {
    this.file = file;
    this.wantedLine = line;
  };

  private chosenObject(): { id: number; files: readonly string[]; folder: string } | undefined {
    const game = this.page.playback?.game;
    return game && findChoice(game, this.panel.selected)?.object;
  }

  private showChosenObject(): void {
    const { files = [], folder } = this.chosenObject() ?? {};
    const file = files.find((it) => it === `${folder}/main.lua`) ?? files[0];
    if (file && !this.core.stop && !files.includes(this.file ?? "")) this.goTo(file, 1);
  }

  private listFiles(files: GameFiles): void {
    const paths = files
      .paths()
      .filter((path) => extensionOf(path) === "lua")
      .sort();
    this.listed = files;
    this.picker.replaceChildren(...paths.map((value) => element("option", { value }, value.replace(/^level\//, ""))));
    if (!paths.includes(this.file ?? "")) this.file = paths.find((it) => it === "level/main.lua") ?? paths[0];
  }

  private showStatus(): void {
    const { stop, note, isStepping } = this.core;
    const isPaused = this.page.transport()?.mode === "paused";
    const state = isPaused ? "Paused between two ticks" : isStepping ? "Playing until the step ends" : "Playing";
    setText(this.where, stop ? describeStop(stop) : state);
    setText(
      this.note,
      note ?? (stop?.reason === "error" ? `This line is about to fail: ${stop.note}` : (stop?.note ?? "")),
    );
    this.note.className = !note && stop?.reason === "error" ? "bad" : "";
    setText(
      this.printed,
      (stop?.printed ?? [])
        .slice(-SHOWN_PRINTS)
        .map((line) => `printed: ${line}`)
        .join("\n"),
    );
  }

  private showSource(files: GameFiles): void {
    const { core, source, file = "", wantedLine } = this;
    const frame = core.stop?.frames[this.frame];
    this.picker.value = file;
    source.show(
      files.get(file)?.text ?? "",
      core.breakpoints.all.filter((it) => it.file === file),
    );
    source.point(
      frame?.file === file ? frame.line : undefined,
      this.frame > 0 ? "caller" : core.stop?.reason === "error" ? "failing" : "",
    );
    if (wantedLine !== undefined) source.reveal(wantedLine);
    this.wantedLine = undefined;
  }

  private rowOf({ name, file, line, objectLabel, isInCoroutine }: FrameSummary, index: number): HTMLElement {
    const place = `${shortPath(file)}:${line}`;
    const owner = element("span", { className: "dim" }, ` ${objectLabel}${isInCoroutine ? ", coroutine" : ""}`);
    return element(
      "div",
      {
        role: "option",
        title: `${name}, ${place}, ${objectLabel}`,
        ariaSelected: String(index === this.frame),
        onclick: () => this.chooseFrame(index),
      },
      element("div", {}, name, owner),
      element("div", { className: "dim" }, place),
    );
  }

  private toggleBreakpoint(line: number): void {
    const { breakpoints, files } = this.core;
    const { file = "" } = this;
    const isThere = (it: Breakpoint): boolean => it.file === file && it.line === line;
    if (breakpoints.all.some(isThere)) breakpoints.remove(isThere);
    else void this.addBreakpoint(file, files?.get(file)?.text ?? "", line);
  }

  /** A breakpoint may move down to a line that already has one. */
  private async addBreakpoint(file: string, text: string, line: number): Promise<void> {
    const { breakpoints } = this.core;
    const [added] = await breakpoints.set(file, text, [{ line }], () => false);
    if (breakpoints.all.some((it) => it !== added && it.file === file && it.line === added.line))
      breakpoints.remove((it) => it === added);
  }
}

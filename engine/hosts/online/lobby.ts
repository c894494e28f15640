// The ready-made lobby: a button over the game, and a dialog in which a player hosts, joins, sees who is there, and
// leaves. It also says when a match is waiting for somebody, and offers the replays of a split. Names stay text.

import type { OnlineRequest } from "../../game/outbox.ts";
import type { Split } from "../../online/agreement.ts";
import { MAX_NAME_LENGTH } from "../../online/entries.ts";
import type { Session } from "../../online/session.ts";
import { formatReplay } from "../../tools/history/replay.ts";
import type { OnlineState } from "../../world/input.ts";
import { downloadFile } from "../browser/download-file.ts";
import { element, setText } from "../devtools/dom.ts";
import { nameOfSeat } from "./words.ts";

/** A match that is this many ticks behind what has arrived says so. */
const NOTICEABLE_BACKLOG = 120;

const STYLE = `
.moontile-online { font: 15px/1.4 system-ui, sans-serif; color: #eee; color-scheme: dark; }
.moontile-online [hidden] { display: none !important; }
.moontile-online :where(button, input) { font: inherit; color: inherit; min-width: 0; padding: 6px 12px;
  border: 1px solid #5a5470; border-radius: 6px; background: #2c2840; }
.moontile-online button { cursor: pointer; pointer-events: auto; }
.moontile-online button.main { background: #ffd166; border-color: #ffd166; color: #1b1626; font-weight: 600; }
div.moontile-online { position: absolute; inset: 0; display: grid; place-items: center; pointer-events: none; }
div.moontile-online button { position: absolute; bottom: 6px; padding: 2px 12px; border-radius: 12px; font-size: 13px;
  opacity: .75; }
div.moontile-online p { padding: 10px 18px; border-radius: 8px; background: #1b1626e0; }
dialog.moontile-online { box-sizing: border-box; width: min(24em, 94vw); padding: 18px; border: 1px solid #5a5470;
  border-radius: 10px; background: #1b1626; overflow-wrap: anywhere; }
dialog.moontile-online::backdrop { background: #0008; }
dialog.moontile-online section { display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px; }
dialog.moontile-online :where(h2, p, ol) { margin: 0; }
dialog.moontile-online h2 { font-size: 18px; }
dialog.moontile-online .row { display: flex; gap: 8px; align-items: center; white-space: nowrap; }
dialog.moontile-online .row :where(input, h2) { flex: 1; }
dialog.moontile-online output { font: 600 30px/1.2 ui-monospace, monospace; letter-spacing: .2em; text-align: center;
  color: #ffd166; user-select: all; }
dialog.moontile-online .dim { color: #a69cbb; }
dialog.moontile-online [role=alert] { color: #ff9aa9; }`;

export interface LobbyActions {
  ask(request: OnlineRequest): void;
  rename(name: string): void;
}

const button = (label: string, onclick: () => void, className = ""): HTMLButtonElement =>
  element("button", { type: "button", onclick, className }, label);
const row = (...children: (Node | string)[]): HTMLElement => element("div", { className: "row" }, ...children);

function showText(node: HTMLElement, text: string | undefined): void {
  node.hidden = !text;
  setText(node, text ?? "");
}

export class Lobby {
  /** Lies over the game. Each `Player` of the page must put it in its overlay. */
  readonly corner: HTMLElement;
  private readonly dialog = element("dialog", { className: "moontile-online", ariaLabel: "Play online" });
  private readonly opener = button("", () => this.open());
  private readonly banner = element("p", { role: "status" });
  private readonly problem = element("p", { role: "alert" });
  private readonly split = element("section", { hidden: true });
  private readonly choices: HTMLElement;
  private readonly room: HTMLElement;
  private readonly code = element("output", { ariaLabel: "Your code" });
  private readonly link = element("input", { readOnly: true, ariaLabel: "Link" });
  private readonly roster = element("ol");
  private readonly status = element("p", { className: "dim" });
  private readonly start: HTMLElement;
  private readonly leave: HTMLElement;
  /** What the button says until it is pressed, in place of its label. */
  private news: string | undefined;

  constructor(
    { ask, rename }: LobbyActions,
    name: string,
    private readonly canvas: HTMLCanvasElement,
    signal: AbortSignal,
  ) {
    const { dialog, link } = this;
    const asking = (wanted: OnlineRequest["wanted"]) => () => ask({ type: "online", wanted });
    const nameField = element("input", {
      value: name,
      maxLength: MAX_NAME_LENGTH,
      oninput: () => rename(nameField.value),
    });
    const typed = element("input", { ariaLabel: "Code", placeholder: "Code", autocapitalize: "characters" });
    const join = (isWatching: boolean) => () => ask({ type: "online", wanted: "join", code: typed.value, isWatching });
    typed.onkeydown = ({ key }) => void (key === "Enter" && join(false)());
    const copy = (): void => {
      link.select();
      // A page that is not on HTTPS has no clipboard, and the player can copy the selection.
      navigator.clipboard?.writeText(link.value).catch(() => {});
    };
    const host = Object.assign(button("Host a game", asking("host"), "main"), { autofocus: true });
    this.start = button("Start", asking("start"), "main");
    this.leave = button("Leave", asking("leave"));
    this.choices = element("section", {}, host, row(typed, button("Join", join(false)), button("Watch", join(true))));
    this.room = element("section", {}, this.code, row(link, button("Copy link", copy)), this.roster);
    const head = row(
      element("h2", {}, "Play online"),
      button("Close", () => this.close()),
    );
    const naming = element("label", { className: "row" }, "Your name", nameField);
    const parts = [this.problem, this.split, naming, this.choices, this.room, this.status, this.start, this.leave];
    dialog.append(element("section", {}, head, ...parts));
    this.corner = element("div", { className: "moontile-online" }, this.banner, this.opener);
    // The game must take neither the dialog's keys nor a click on the button.
    for (const type of ["keydown", "pointerdown"])
      for (const part of [dialog, this.corner]) part.addEventListener(type, (event) => event.stopPropagation());
    dialog.addEventListener("close", () => this.giveFocusBack());
    const style = element("style", {}, STYLE);
    document.body.append(style, dialog);
    signal.addEventListener("abort", () => {
      for (const part of [style, dialog, this.corner]) part.remove();
    });
  }

  open(): void {
    this.news = undefined;
    if (!this.dialog.open) this.dialog.showModal();
  }

  close(): void {
    this.dialog.close();
  }

  update(state: OnlineState, session: Session | undefined, hasButton: boolean): void {
    const { status, code, link = "", own, isHost } = state;
    const playing = own && `${own.me ? "" : "Watching "}${code} · ${Math.round(own.ping / 10) * 10} ms`;
    const label = playing ?? (code ? `Lobby ${code}` : "Play online");
    showText(this.opener, this.news ?? (hasButton ? label : undefined));
    this.corner.classList.toggle("playing", status === "playing");
    showText(this.banner, session && own && waitingWords(session));
    showText(this.problem, state.problem);
    showText(this.status, statusWords(state, session?.spectators ?? 0));
    this.choices.hidden = status !== "offline";
    this.room.hidden = code === undefined;
    this.start.hidden = status !== "lobby" || !isHost;
    this.leave.hidden = status === "offline";
    if (status === "connecting") [this.split.hidden, this.news] = [true, undefined];
    setText(this.code, code ?? "");
    if (this.link.value !== link) this.link.value = link;
    const names = session?.names ?? [];
    if (this.roster.children.length !== names.length) this.roster.replaceChildren(...names.map(() => element("li")));
    names.forEach((name, seat) => {
      const item = this.roster.children[seat];
      const isMine = seat === session?.seat;
      setText(item, name === undefined ? "Free" : nameOfSeat(name, seat) + (isMine ? " (you)" : ""));
      item.classList.toggle("dim", name === undefined);
    });
  }

  /** A host's match goes on, and a stranger must not be able to put a dialog in front of it, so this opens none. The first split is kept. */
  offerSplit({ tick, words, name, ours, theirs }: Split & { name: string }, title: string): void {
    if (!this.split.hidden) return;
    const saver = (label: string, whose: string, replay: Split["theirs"]): HTMLElement[] =>
      replay ? [button(label, () => downloadFile(formatReplay(replay()), title, `${whose}.replay`))] : [];
    this.split.replaceChildren(
      element("p", { role: "alert" }, `This game and that of ${name || "another player"} split ${words}.`),
      row(...saver("Save my replay", "mine", ours), ...saver("Save their replay", "theirs", theirs)),
    );
    this.split.hidden = false;
    if (!this.dialog.open) this.news = `The game split by tick ${tick}: see why`;
  }

  /** With the focus, the button would take the game's Space and Enter for clicks. */
  private giveFocusBack(): void {
    this.opener.blur();
    this.canvas.focus({ preventScroll: true });
  }
}

function waitingWords({ match, waitingFor, names }: Session): string | undefined {
  if (match?.isCatchingUp && match.known - match.reached > NOTICEABLE_BACKLOG) return "Catching up…";
  const awaited = waitingFor.map((seat) => nameOfSeat(names[seat], seat));
  return awaited.length > 0 ? `Waiting for ${awaited.join(" and ")}…` : undefined;
}

function statusWords({ status, isHost }: OnlineState, spectators: number): string {
  const doing = status === "connecting" ? "Connecting…" : status === "lobby" && !isHost ? "The host will start." : "";
  return `${spectators > 0 ? `${spectators} watching. ` : ""}${doing}`.trim();
}

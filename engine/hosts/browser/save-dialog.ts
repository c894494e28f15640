// The dialog in which a player exports a game's saves to a file, or imports them from one. It is downloaded when it is
// first opened. A script can only open it: each download and each import takes the player's own click.

import { FileError, formatProblem, messageOf } from "../../errors/problem.ts";
import { formatSaveFile, parseSaveFile, type SaveFile } from "../../formats/values/save-file.ts";
import type { Game } from "../../game/game.ts";
import type { SaveProblem } from "../../world/saves.ts";
import { button, styled } from "./canvas-overlay.ts";
import { downloadFile } from "./download-file.ts";
import { SaveStore } from "./save-store.ts";

/** Larger files are refused unread: a video may be chosen by mistake. */
const MAX_FILE_BYTES = 64 * 2 ** 20;

const STYLE = `max-width: min(26em, 80vw); padding: 16px; border: 0; border-radius: 8px; background: #fff; color: #111;
  color-scheme: light; font: 15px/1.4 system-ui, sans-serif; overflow-wrap: anywhere`;

const REFUSALS: Partial<Record<SaveProblem, string>> = {
  full: "The browser's storage has no room for these saves.",
  blocked: "The browser blocks storage for this page, so no saves can be imported.",
  newer: "The saves in this browser are from a newer version of this game.",
};

/** Puts these saves in place of all that the game has in the browser. If that fails, it undoes it and returns why. */
function replaceSaves(id: string, entries: ReadonlyMap<string, string>): string | undefined {
  const fill = (saves: ReadonlyMap<string, string>): string | undefined => {
    const store = new SaveStore();
    store.read(id);
    // Emptied first, so that there is room for whatever fits by itself.
    store.write(["clear"]);
    store.write([...saves].map(([key, json]) => ({ key, json })));
    return store.problem && REFUSALS[store.problem];
  };
  const old = new SaveStore().read(id);
  const unusable = old.problem && REFUSALS[old.problem];
  if (unusable) return unusable;
  const refusal = fill(entries);
  if (refusal) fill(old.entries);
  return refusal;
}

export class SaveDialog {
  /** Resolves when the game may go on. After an import it never does, since the page is about to load again. */
  readonly closed: Promise<void>;
  private readonly dialog = document.createElement("dialog");
  private readonly picker = Object.assign(document.createElement("input"), { type: "file", hidden: true });
  private isImported = false;

  /** `problem` is what is wrong with the game's own store. `wanted` says which button gets the focus. */
  constructor(
    private readonly game: Pick<Game, "world" | "project">,
    private readonly problem: SaveProblem | undefined,
    private readonly wanted: "export" | "import",
    signal: AbortSignal,
  ) {
    const { dialog, picker } = this;
    dialog.style.cssText = STYLE;
    dialog.ariaLabel = "Saves";
    dialog.addEventListener("keydown", (event) => {
      // The game must not take the keys, and the one that opened the dialog may still be held.
      event.stopPropagation();
      if (event.repeat) event.preventDefault();
    });
    picker.addEventListener("change", () => void this.read(picker.files?.[0]));
    signal.addEventListener("abort", () => dialog.close());
    this.closed = new Promise((resolve) =>
      dialog.addEventListener("close", () => {
        dialog.remove();
        if (!this.isImported) resolve();
      }),
    );
    document.body.append(dialog);
    dialog.showModal();
    this.offer("Keep your progress in a file, or go on from one.");
  }

  private show(text: string, buttons: HTMLElement[], focused = buttons[0]): void {
    const message = styled("margin-bottom: 12px", text);
    message.role = "status";
    this.dialog.replaceChildren(message, styled("display: flex; flex-wrap: wrap; gap: 8px", ...buttons), this.picker);
    focused?.focus();
  }

  private offer(text: string): void {
    const exporter = button("Export saves", () => this.offer(this.export()));
    const importer = button("Import saves…", () => this.picker.click());
    const buttons = [exporter, importer, button("Close", () => this.dialog.close())];
    this.show(text, buttons, this.wanted === "export" ? exporter : importer);
  }

  /** Returns what to tell the player. */
  private export(): string {
    const { id, title } = this.game.project.config;
    if (this.problem === "newer") return `${REFUSALS.newer} They cannot be exported from this one.`;
    // What the browser has refused to store is only in the game. Otherwise the store also has what other tabs saved.
    const isUnstored = this.problem === "full" || this.problem === "blocked";
    const { entries } = isUnstored ? this.game.world.saves : new SaveStore().read(id);
    if (entries.size === 0) return "Nothing has been saved yet.";
    const exported = new Date().toISOString();
    const text = formatSaveFile({ game: id, title, exported, entries });
    return `Look for ${downloadFile(text, title, `saves-${exported.slice(0, 10)}.json`)} in your downloads.`;
  }

  private async read(file: File | undefined): Promise<void> {
    if (!file) return;
    // The same file may be chosen again, once it has been mended.
    this.picker.value = "";
    try {
      if (file.size > MAX_FILE_BYTES)
        throw new FileError({ file: file.name }, "this is too large to be a file of saves");
      this.confirm(parseSaveFile(await file.text(), file.name, this.game.project.config.id));
    } catch (error) {
      const cause = error instanceof FileError ? formatProblem(error.problem) : `${file.name}: ${messageOf(error)}`;
      this.offer(`${cause}. Your saves are as they were.`);
    }
  }

  private confirm({ game, exported, entries }: SaveFile): void {
    const replace = (): void => {
      const refusal = replaceSaves(game, entries);
      if (refusal) {
        this.offer(`${refusal} Your saves are as they were.`);
        return;
      }
      this.isImported = true;
      this.show("Your saves were imported. Reload the page to play on.", []);
      location.reload();
    };
    const cancel = button("Cancel", () => this.offer("Your saves are as they were."));
    const when = new Date(exported).toLocaleString();
    const question = `Replace this game's saves in this browser with those of ${when}? The page then reloads.`;
    this.show(question, [button("Replace", replace), cancel], cancel);
  }
}

// A game that follows its files: it starts as soon as they are good, and takes each save between two ticks.

import type { Api } from "../api/declare.ts";
import { Player } from "../browser/player.ts";
import { FileError, formatProblem, messageOf, type Problem, problemKey } from "../files/problem.ts";
import { decodeText } from "../files/text.ts";
import type { GameFiles } from "../game/manifest.ts";
import { Reloader } from "../reload/reloader.ts";
import { compileForReload } from "../reload/script-reloader.ts";
import { DevServer } from "./dev-server.ts";
import { element } from "./dom.ts";
import { Overlay } from "./overlay.ts";
import { Panel } from "./panel.ts";

/** For a game in someone's own page. */
export interface Embedding {
  canvas: HTMLCanvasElement;
  apis: Api[];
  onError: ((message: string) => void) | undefined;
}

export class LiveGame {
  /** Resolves when the game plays, which a game with errors does once they are mended. */
  readonly started: Promise<void>;
  private onStarted: () => void = () => {};
  private isStopped = false;
  private readonly canvas: HTMLCanvasElement;
  private readonly panel: Panel;
  private readonly overlay: Overlay;
  private readonly server: DevServer;
  private running: { player: Player; reloader: Reloader } | undefined;
  private latest: GameFiles | undefined;
  private queue = Promise.resolve();

  constructor(
    base: URL,
    private readonly lua: Promise<WebAssembly.Module>,
    private readonly embedding?: Embedding,
  ) {
    this.canvas = embedding?.canvas ?? element("canvas");
    this.panel = new Panel(this.canvas, !embedding, () => this.running?.player.game);
    this.overlay = new Overlay(!embedding, (file) => this.sourceOf(file));
    this.started = new Promise((resolve) => {
      this.onStarted = resolve;
    });
    this.server = new DevServer(base, (files) => {
      this.latest = files;
      // Of the saves that come during a slow reload, only the last matters.
      this.queue = this.queue.then(() => (files === this.latest ? this.take(files) : undefined));
    });
  }

  stop(): void {
    this.isStopped = true;
    this.server.close();
    this.panel.close();
    this.overlay.close();
    this.running?.player.stop();
    this.running = undefined;
  }

  private async take(files: GameFiles): Promise<void> {
    if (this.isStopped) return;
    if (!this.running) return this.recheck(() => this.start(files));
    const { player, reloader } = this.running;
    return player.between(() => this.recheck(() => this.reload(player, reloader, files)));
  }

  /** `work` says which of the problems from before it are over, unless it has met them again. */
  private async recheck(work: () => Promise<(problem: Problem, key: string) => boolean>): Promise<void> {
    this.overlay.doubt();
    try {
      this.overlay.settle(await work());
    } catch (error) {
      const { problem } = error instanceof FileError ? error : new FileError({ file: "moontile" }, messageOf(error));
      this.report(problem, problemKey(problem));
      this.overlay.settle(() => !this.running);
    }
    if (this.running && !this.embedding) document.title = this.running.player.game.config.title;
  }

  private async start(files: GameFiles): Promise<() => boolean> {
    const { canvas, report } = this;
    const player = await Player.load({
      canvas,
      files,
      lua: await this.lua,
      report,
      compile: compileForReload,
      apis: this.embedding?.apis,
      ownsPage: !this.embedding,
    });
    this.running = { player, reloader: new Reloader(player.game) };
    player.play();
    this.onStarted();
    return () => true;
  }

  private async reload(player: Player, reloader: Reloader, files: GameFiles) {
    const { saved, isMended } = await reloader.apply(files);
    player.images.source = files;
    await Promise.all([player.images.reload(saved), player.images.loadWanted()]);
    return isMended;
  }

  private readonly report = (problem: Problem, key: string): void => {
    if (!this.overlay.add(problem, key)) return;
    ((problem.severity === "error" && this.embedding?.onError) || console.error)(formatProblem(problem));
    this.server.report(problem, key);
  };

  private async sourceOf(path: string): Promise<string | undefined> {
    const file = this.latest?.get(path);
    return this.latest && file && (file.text ?? decodeText(await this.latest.read(path), path));
  }
}

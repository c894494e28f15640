// Online play in a page. While the player is in a lobby, their own game goes on. When a match starts, that game is
// stopped and the match's takes its canvas; when the match ends, their own starts again.

import { FileError, messageOf, type Problem, problemKey, warning } from "../../errors/problem.ts";
import { type OnlineConfig, readOnlineConfig, type Servers } from "../../formats/config/online-config.ts";
import type { GameFiles } from "../../formats/files/manifest.ts";
import type { GameOptions } from "../../game/game-options.ts";
import type { OnlineRequest } from "../../game/outbox.ts";
import { NOBODY, plainName } from "../../online/entries.ts";
import { Guest } from "../../online/guest.ts";
import { Host } from "../../online/host.ts";
import type { Machine } from "../../online/machine.ts";
import type { Terms } from "../../online/messages.ts";
import type { RollbackGame } from "../../online/rollback-game.ts";
import { SHORT_STALL } from "../../online/session.ts";
import type { OnlineState } from "../../world/input.ts";
import { TICKS_PER_SECOND } from "../../world/world.ts";
import { FrameClock } from "../browser/frame-clock.ts";
import type { Player, PlayerOptions } from "../browser/player.ts";
import { buildOf, codeInAddress, linkTo, newCode, newToken, readCode, remembered } from "./codes.ts";
import { Lobby } from "./lobby.ts";
import { MatchPlayer, type Settings } from "./match-player.ts";
import { SpareTime } from "./spare-time.ts";
import { Visit } from "./visit.ts";
import { ENDINGS, NO_CODE, NO_SERVER } from "./words.ts";

/** How long without a frame the heartbeat waits before it steps. */
const NO_FRAMES_MS = 100;

/** The rest of the page: a built game's, or the dev tools. */
export interface Site extends Pick<GameOptions, "compile"> {
  readonly files: GameFiles;
  /** Stops and starts the game that the player has alone. Each `Player` of it must be given to `attach`. */
  stopAlone(): void;
  startAlone(): Promise<void>;
  // The rest is for development.
  /** Takes the place of the game's own servers. */
  servers?: Servers;
  filesOf?(build: string): GameFiles | undefined;
  /** Readies a match's game for hot reload, and returns the function that gives it new files. */
  reloaderOf?(player: Player): (files: GameFiles) => Promise<void>;
  carry?(deliver: () => void): void;
  onBeat?(): void;
}

export class OnlinePage {
  private readonly lobby: Lobby;
  private readonly running = new AbortController();
  private readonly clock = new FrameClock();
  private alone: Player;
  /** Set while the player's own game is stopped for a match. */
  private settings: Settings | undefined;
  private visit: Visit | undefined;
  private playing: { match: MatchPlayer; reload?: (files: GameFiles) => Promise<void> } | undefined;
  /** Games are stopped and started in turn. */
  private queue: Promise<unknown> = Promise.resolve();
  /** The settings of the newest files, once they have been read. */
  private known: { files: GameFiles; config: OnlineConfig | undefined } | undefined;
  private problem: string | undefined;
  private name = remembered("localStorage", "name") ?? "";
  private framedAt = -Infinity;
  private readonly spareTime = new SpareTime();

  constructor(
    private readonly site: Site,
    player: Player,
  ) {
    const { signal } = this.running;
    const actions = { ask: (request: OnlineRequest) => this.ask(request), rename: (name: string) => this.rename(name) };
    this.alone = player;
    this.lobby = new Lobby(actions, this.name, player.options.canvas, signal);
    this.attach(player);
    // A guest says no goodbye, so that its seat is kept while the page loads again.
    window.addEventListener("pagehide", () => this.visit?.session instanceof Host && this.end(), { signal });
    window.addEventListener("hashchange", () => this.followLink(), { signal });
    this.followLink();
  }

  /** Whether a match has the canvas, or is about to. */
  get isInMatch(): boolean {
    return this.settings !== undefined;
  }

  get isOnline(): boolean {
    return this.visit !== undefined;
  }

  attach(player: Player): void {
    this.alone = player;
    player.online = { state: () => (this.visit || this.problem ? this.state() : undefined), ask: (it) => this.ask(it) };
    player.overlay.add(this.lobby.corner);
    this.show();
  }

  stop(): void {
    this.running.abort();
    this.end();
    this.playing?.match.player.stop();
    this.playing = undefined;
  }

  private get options(): PlayerOptions {
    return this.alone.options;
  }

  /** Undefined if it has a mistake, which has then been reported. */
  private get config(): OnlineConfig | undefined {
    const { files } = this.site;
    if (this.known?.files === files) return this.known.config;
    this.known = { files, config: undefined };
    try {
      this.known.config = readOnlineConfig(files);
      for (const problem of this.known.config.warnings) this.report(problem);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.report(error.problem);
    }
    return this.known.config;
  }

  private report(problem: Problem): void {
    this.options.report(problem, problemKey(problem));
  }

  private state(): OnlineState {
    const { visit, problem } = this;
    return visit ? visit.state(this.isInMatch) : { status: "offline", problem };
  }

  private show(): void {
    const { config, site, visit } = this;
    const hasButton = !!config?.hasLobby && (site.servers ?? config.servers) !== undefined;
    this.lobby.update(this.state(), visit?.session, hasButton);
  }

  private rename(name: string): void {
    this.name = plainName(name);
    remembered("localStorage", "name", this.name);
  }

  private followLink(): void {
    const code = codeInAddress();
    if (code === undefined || this.isInMatch || code === this.visit?.code) return;
    this.ask({
      type: "online",
      wanted: "join",
      code,
      isWatching: remembered("sessionStorage", `watch.${code}`) === "1",
    });
    if (this.config?.hasLobby) this.lobby.open();
  }

  private ask({ wanted, code, name, isWatching = false }: OnlineRequest): void {
    const session = this.visit?.session;
    if (name !== undefined) this.name = plainName(name);
    if (wanted === "open_lobby") this.lobby.open();
    else if (wanted === "leave") this.end();
    else if (wanted === "host") this.begin(newCode(), undefined);
    else if (wanted === "join") this.begin(readCode(code ?? ""), { isWatching });
    else if (session instanceof Host && !session.match)
      session.start(crypto.getRandomValues(new Uint32Array(1))[0], this.alone.game.world.language ?? "");
    else if (!session?.match)
      this.report(warning({ file: "online" }, "Online.start does nothing: this page is no host"));
    this.show();
  }

  private begin(code: string | undefined, guest: { isWatching: boolean } | undefined): void {
    const { config, site } = this;
    const servers = site.servers ?? config?.servers;
    this.end();
    this.problem = !config || !servers ? NO_SERVER : code === undefined ? NO_CODE : undefined;
    if (!config || !servers || code === undefined) return;
    const machine = this.machine(config);
    const token = remembered("sessionStorage", `token.${code}`) ?? newToken();
    if (guest) remembered("sessionStorage", `token.${code}`, token);
    if (guest) remembered("sessionStorage", `watch.${code}`, guest.isWatching ? "1" : "0");
    const session = guest ? new Guest(machine, token, !guest.isWatching) : new Host(machine);
    const visit = new Visit(session, code, { beat: () => this.beat(), fail: (problem) => this.end(problem) });
    this.visit = visit;
    // With the code in its address, a guest's page joins again when it is reloaded.
    if (guest && this.options.ownsPage) history.replaceState(history.state, "", linkTo(code));
    visit.connect(this.alone.game.project.config.id, servers, site.carry);
  }

  private machine({ delay, timeout }: OnlineConfig): Machine {
    const page = this;
    return {
      seats: this.alone.game.project.config.players,
      delay,
      patience: timeout * TICKS_PER_SECOND,
      get build() {
        return buildOf(page.site.files);
      },
      get name() {
        return page.name;
      },
      readInput: () => this.playing?.match.readInput(this.name) ?? NOBODY,
      hasTime: () => this.spareTime.isLeft,
      open: (terms) => this.inTurn(() => this.open(terms)),
      reload: (build) => {
        const files = this.site.filesOf?.(build);
        return files && this.playing?.reload?.(files);
      },
    };
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(reportError);
    return result;
  }

  private async open(terms: Terms): Promise<RollbackGame | undefined> {
    const { site, visit, alone } = this;
    if (visit?.session.match?.terms !== terms) return undefined;
    const { session } = visit;
    const files = terms.build === buildOf(site.files) ? site.files : site.filesOf?.(terms.build);
    if (!files) return void this.end(ENDINGS.build);
    if (!this.settings) site.stopAlone();
    this.settings ??= { language: alone.game.world.language, volumes: alone.game.world.sounds.volumes };
    this.playing?.match.player.stop();
    this.playing = undefined;
    try {
      const match = await MatchPlayer.load({
        options: { ...this.options, files },
        compile: site.compile,
        settings: this.settings,
        terms,
        session,
        step: () => this.onFrame(),
        state: () => this.state(),
      });
      this.playing = { match, reload: site.reloaderOf?.(match.player) };
      match.player.overlay.add(this.lobby.corner);
      match.player.play();
      if (this.running.signal.aborted) this.stop();
      else if (this.visit === visit) this.lobby.close();
      return match.rollback;
    } catch (error) {
      if (error instanceof FileError) this.report(error.problem);
      return void this.end(`The match could not start: ${messageOf(error)}`);
    }
  }

  private onFrame(): Promise<void> | undefined {
    this.framedAt = performance.now();
    return this.step();
  }

  /** Steps the session whenever frames do not: in the lobby, while a map loads, and in a hidden tab. */
  private beat(): void {
    const now = performance.now();
    const due = this.clock.ticksAt(now);
    this.site.onBeat?.();
    if (now - this.framedAt > NO_FRAMES_MS) {
      for (let step = 0; step < due; step++) this.step()?.catch(reportError);
      this.playing?.match.player.deliver(due);
    }
    const session = this.visit?.session;
    this.visit?.mend();
    for (const split of session?.splits.splice(0) ?? []) {
      const message = `the game has split from that of ${split.name || "another player"} ${split.words}`;
      this.report({ severity: "error", file: "online", message });
      this.lobby.offerSplit(split, this.alone.game.project.config.title);
    }
    if (session?.ending) this.end(ENDINGS[session.ending]);
    this.show();
  }

  private step(): Promise<void> | undefined {
    const session = this.visit?.session;
    // Keys that are tapped while the match waits must not play out after it.
    const { own, stalledFor = 0 } = session?.match ?? {};
    if (!own || stalledFor > SHORT_STALL) this.playing?.match.readInput(this.name);
    return this.spareTime.during(own !== undefined, () => session?.step());
  }

  /** Ends the visit, if there is one, and gives the player their own game back. */
  private end(problem?: string): void {
    const { visit } = this;
    if (!visit) return;
    this.visit = undefined;
    this.problem = problem;
    visit.close();
    if (codeInAddress() !== undefined) history.replaceState(history.state, "", location.href.split("#")[0]);
    if (this.running.signal.aborted) return;
    if (problem !== undefined && this.config?.hasLobby) this.lobby.open();
    this.show();
    void this.inTurn(async () => {
      if (!this.settings || this.running.signal.aborted) return;
      this.playing?.match.player.stop();
      this.playing = this.settings = undefined;
      await this.site.startAlone();
    }).catch(() => {});
  }
}

// A game whose latest ticks can be taken back and played again with other input.
//
// Every tick is followed by its `draw`, shown or not, so whatever a `draw` changes is the same on every machine. A tick
// is "final" once its input is certain. Only then does what it has printed, saved or asked for leave the game.

import type { DrawList } from "../drawing/draw-list.ts";
import type { Game } from "../game/game.ts";
import type { GameOptions } from "../game/game-options.ts";
import type { DeviceRequest } from "../game/outbox.ts";
import { mixText } from "../geometry/hash.ts";
import { Checksummer } from "../tools/history/checksum.ts";
import { SavedChanges } from "../tools/history/saved-changes.ts";
import type { InputFrame } from "../world/input.ts";
import type { SaveChange } from "../world/saves.ts";
import { Checkpoints } from "./checkpoints.ts";
import { HeardSounds } from "./heard-sounds.ts";

/** What a tick has put out, sounds aside. */
export interface TickEffects {
  tick: number;
  lines: string[];
  saves: SaveChange[];
  devices: DeviceRequest[];
}

export class RollbackGame {
  /** By tick, as a replay has them. Those after `final` may still change. */
  readonly checksums: string[] = [];
  /** For each final tick: a hash of the checksums up to it, which is never 0. */
  readonly hashes: number[] = [];
  /** The last final tick. */
  final = -1;
  readonly sounds = new HeardSounds();
  /** The map that the game began on. */
  readonly firstMap: string;
  /** Draws the game after each tick. */
  draw: () => DrawList;
  readonly checksummer: Checksummer;
  private readonly checkpoints: Checkpoints;
  private readonly savedChanges: SavedChanges;
  /** The effects of the ticks after `final` that have any, in order, and those of final ticks that have not been taken. */
  private held: TickEffects[] = [];
  private readonly released: TickEffects[] = [];

  /** `start` is `openGame`, or a host's function that ends in it. */
  static async open<Options extends Pick<GameOptions, "print">>(
    start: (options: Options) => Promise<Game>,
    options: Options,
  ): Promise<RollbackGame> {
    const printing = { lines: [] as string[] | undefined, print: options.print };
    const print = (line: string): void => void (printing.lines ? printing.lines.push(line) : options.print(line));
    return new RollbackGame(await start({ ...options, print }), printing);
  }

  /** `printing.lines` collects what is printed while a tick is under way. */
  private constructor(
    readonly game: Game,
    private readonly printing: { lines: string[] | undefined; print(line: string): void },
  ) {
    this.firstMap = game.world.path;
    this.draw = () => game.draw();
    this.checksummer = new Checksummer(game);
    this.checkpoints = new Checkpoints(game);
    this.savedChanges = new SavedChanges(game.outbox);
    this.collect();
    this.confirm(0);
  }

  get now(): number {
    return this.game.world.ticks;
  }

  /**
   * Plays and draws the next tick. One that `isCertain` is never taken back, and one that `isUnseen` is about to be
   * followed by another, so its picture may be wrong. Its promise is `Game.tick`'s.
   */
  play(frame: InputFrame, isCertain: boolean, isUnseen = false): Promise<void> | undefined {
    if (!isCertain) this.checkpoints.prepare(this.final);
    this.printing.lines = [];
    const loading = this.game.tick(frame);
    return loading ? loading.then(() => this.finish(isCertain, false)) : this.finish(isCertain, isUnseen);
  }

  /** Takes back the ticks after this one, and perhaps a few more. No tick that is final may be among the first. */
  goBack(tick: number): void {
    this.checkpoints.goBack(tick);
    const kept = Math.max(this.now, this.final);
    this.held = this.held.filter((it) => it.tick <= kept);
    this.sounds.goBack(kept);
  }

  /** Makes every tick up to this one final. */
  confirm(tick: number): void {
    const { hashes, held } = this;
    if (tick <= this.final) return;
    while (this.final < tick) hashes.push(mixText(hashes.at(-1) ?? 0, this.checksums[++this.final]) >>> 0 || 1);
    for (; held.length > 0 && held[0].tick <= tick; held.shift()) {
      for (const line of held[0].lines) this.printing.print(line);
      this.released.push(held[0]);
    }
    this.sounds.confirm(tick);
  }

  /** The effects of the ticks that have become final since it was last called. */
  takeFinal(): TickEffects[] {
    return this.released.splice(0);
  }

  /** Call it when the game has been changed from outside, after a final tick. */
  noteEdit(): void {
    this.checkpoints.clear();
    for (const kit of this.game.kits) kit.onOutsideChange?.();
  }

  private finish(isCertain: boolean, isUnseen: boolean): undefined {
    this.game.frame.isUnseen = isUnseen;
    this.draw();
    this.game.frame.isUnseen = false;
    this.collect();
    if (isCertain) this.confirm(this.now);
  }

  private collect(): void {
    const { now } = this;
    const { lines = [] } = this.printing;
    this.printing.lines = undefined;
    const saved = this.savedChanges.addTo(0);
    const { sounds, saves, devices } = this.game.outbox.take();
    // The way from a checkpoint can lead through ticks that are final already.
    if (now <= this.final) return;
    this.checksums[now] = this.checksummer.take({ printed: lines.reduce(mixText, 0), saved });
    this.sounds.add(now, sounds);
    if (lines.length + saves.length + devices.length > 0) this.held.push({ tick: now, lines, saves, devices });
  }
}

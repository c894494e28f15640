// What the host and a guest have in common: a lobby, then a match, and at last an ending.

import type { DeviceRequest, Requests } from "../game/outbox.ts";
import type { SaveChange } from "../world/saves.ts";
import type { Split } from "./agreement.ts";
import type { Link } from "./connection.ts";
import type { Machine } from "./machine.ts";
import { FORGIVEN_STEPS, type Match } from "./match.ts";
import type { Goodbye } from "./messages.ts";

/** The steps between two messages that say only how things stand. */
export const NEWS_STEPS = 12;
/** After this many steps with no word from a peer, it is gone for good. */
export const GONE_STEPS = 60 * 60;
/** A stall of fewer steps than this is not worth a mention. */
export const SHORT_STALL = 30;
/** No more steps of waiting are counted than this, so that a stall which is over is soon forgotten. */
const MAX_WAITED = SHORT_STALL + 10;

/** Besides a peer's goodbye: this side has left, the script has ended the match, or the host has fallen silent. */
export type Ending = Goodbye["reason"] | "quit" | "over" | "lost";

export abstract class Session {
  match: Match | undefined;
  ending: Ending | undefined;
  /** The splits that have been found and not yet taken, each with the name of the other side's player. */
  readonly splits: (Split & { name: string })[] = [];
  /** This machine's seat, from 0. A spectator has none. */
  abstract readonly seat: number | undefined;
  /** By seat. A player who has given no name has "". */
  abstract readonly names: readonly (string | undefined)[];
  abstract readonly spectators: number;
  /** The longest round trip to a peer that plays, in ticks. */
  abstract readonly roundTrip: number;
  protected steps = 0;
  /** For how many steps the match has waited lately, and for whom it last did. */
  private waited = 0;
  private lastAwaited: number[] = [];
  private saves: SaveChange[] = [];
  private devices: DeviceRequest[] = [];

  constructor(protected readonly machine: Machine) {}

  /** The seats that the match has been standing still for, or crawling for. */
  get waitingFor(): number[] {
    const { match } = this;
    if (match && match.stalledFor > SHORT_STALL) return match.awaited;
    return this.waited > SHORT_STALL ? this.lastAwaited : [];
  }

  /** A link has opened, has brought bytes, or has closed. */
  abstract connect(link: Link): void;
  abstract receive(link: Link, bytes: Uint8Array): void;
  abstract disconnect(link: Link): void;
  abstract leave(ending?: Ending): void;

  /** Call it 60 times a second, even while the promise of an earlier step is waiting for a map. */
  step(): Promise<void> | undefined {
    if (this.ending) return undefined;
    this.steps++;
    const loading = this.advance();
    const { match } = this;
    if (match) this.noteStep(match);
    for (const { tick, saves, devices } of match?.rollback?.takeFinal() ?? []) {
      if (!match || tick > match.lastTick) break;
      // What was saved before this page came is another player's, or has been saved here already.
      const isOwn = this.seat !== undefined && (tick === 0 || tick >= match.firstOwnTick);
      if (isOwn) for (const change of saves) this.saves.push(change);
      for (const request of devices) this.consider(request, tick, match);
    }
    return loading;
  }

  /** What the page is to play, save and rumble. Nothing is heard of ticks that are played only to catch up. */
  takeRequests(): Requests {
    const { saves, devices, match } = this;
    const sounds = match?.rollback?.sounds.take() ?? [];
    [this.saves, this.devices] = [[], []];
    return match?.isCatchingUp ? { sounds: [], saves, devices: [] } : { sounds, saves, devices };
  }

  /** Plays the match, if there is one, and sends what there is to send. */
  protected abstract advance(): Promise<void> | undefined;

  /** The match has played its last tick. */
  protected abstract finish(): void;

  private noteStep(match: Match): void {
    match.firstOwnTick = Math.min(match.firstOwnTick, match.own?.from ?? Infinity);
    const awaited = match.stalledFor > 0 ? match.awaited : [];
    if (awaited.length > 0) this.lastAwaited = awaited;
    this.waited = Math.min(MAX_WAITED, Math.max(0, this.waited + (awaited.length > 0 ? 1 : -FORGIVEN_STEPS)));
  }

  /** Any player can make a script ask for anything, so no dialog is opened and no screen filled. */
  private consider(request: DeviceRequest, tick: number, match: Match): void {
    const { own } = match;
    if (request.type === "online" && request.wanted === "leave") {
      match.lastTick = tick;
      this.finish();
    } else if (!own || tick < own.from) return;
    else if (request.type === "leave" && request.seat === own.seat && own.seat > 0) this.leave();
    else if (request.type === "rumble" && (request.seat ?? own.seat) === own.seat)
      this.devices.push({ ...request, seat: undefined });
  }
}

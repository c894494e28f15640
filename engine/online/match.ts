// One machine's play of a match. It has a log of entries for each seat. Where an entry has not arrived it guesses, and
// plays on; when a guess turns out wrong it rolls the game back and plays those ticks again.
//
// A last log names the build that each tick is played with, so a save in development reaches everybody on one tick.

import type { Actions } from "../formats/config/buttons.ts";
import { isSameList } from "../geometry/lists.ts";
import { MAX_REPLAY_TICKS, REPLAY_VERSION, type Replay } from "../tools/history/replay.ts";
import type { InputFrame } from "../world/input.ts";
import { type Entry, guessAfter } from "./entries.ts";
import { frameOfEntries } from "./frames.ts";
import { InputLog } from "./input-log.ts";
import type { Machine } from "./machine.ts";
import { languagesOf, MATCH_SAVES } from "./match-start.ts";
import type { Terms } from "./messages.ts";
import type { RollbackGame } from "./rollback-game.ts";

/** The game stands still rather than guess at another player's input for more ticks than this. */
export const MAX_PREDICTION = 24;
/** Each step that plays makes up for this many of waiting. So a match at under a third of its speed counts as held up. */
export const FORGIVEN_STEPS = 2;
/** A guest's own input is certain once the host has sent it back, which takes a whole round trip. */
const MAX_UNECHOED = 60;
/** For each tick of lead, the game runs slower by this share. Too much would swing, since news of it comes late. */
const PACE_GAIN = 0.006;
const MAX_PACE_CHANGE = 0.1;
/** Clocks that differ by fewer ticks than this are left alone. */
const CLOSE_ENOUGH = 0.75;
/** A machine that is this many ticks behind what it has heard of plays as fast as it can. */
const FAR_BEHIND = 8;

/** The seat whose input this machine makes, from the tick `from` on. */
export interface OwnSeat {
  seat: number;
  from: number;
  log: InputLog;
}

export class Match {
  /** What the host has settled: a log for each seat, and then that of the builds. */
  readonly logs: InputLog[];
  own: OwnSeat | undefined;
  /** Undefined while the game loads. */
  rollback: RollbackGame | undefined;
  /** The furthest tick that has been played. */
  reached = 0;
  /** No tick after this one is played. */
  lastTick = MAX_REPLAY_TICKS;
  /** For how many steps no new tick has been played. */
  stalledFor = 0;
  /** The first tick for which this machine has made a seat's input. */
  firstOwnTick = Infinity;
  isCatchingUp = false;
  /** The first tick after which the game's files were changed. */
  editedAfter: number | undefined;
  /** Set while a tick waits for a map or a reload. The game must then be left alone. */
  busy: Promise<void> | undefined;
  private build: string;
  /** The entries that each tick after the last final one was played with. */
  private readonly played = new Map<number, Entry[]>();
  /** By seat: the guess that follows its last known entry. */
  private readonly guesses: { after: Entry; guess: Entry }[] = [];
  /** The frame that was made last, which most ticks can use again. */
  private latest: { key: Entry[]; frame: InputFrame } | undefined;
  /** The part of a tick that is due and has not been played. */
  private owed = 0.5;

  /** `beforeNewTick` is told up to which tick inputs are due. */
  constructor(
    private readonly machine: Machine,
    readonly terms: Terms,
    private readonly beforeNewTick: (due: number) => void = () => {},
  ) {
    this.logs = Array.from({ length: machine.seats + 1 }, () => new InputLog());
    this.build = terms.build;
    this.busy = this.wait(machine.open(terms).then((rollback) => void Object.assign(this, { rollback })));
  }

  get builds(): InputLog {
    return this.logs[this.logs.length - 1];
  }

  /** The last tick up to which every log is here. */
  get known(): number {
    return this.logs.reduce((least, { known }) => Math.min(least, known), Infinity);
  }

  /** The seats whose input the next tick cannot do without. */
  get awaited(): number[] {
    const next = this.reached + 1;
    const needed = this.buildAt(next) === this.build ? next - MAX_PREDICTION : next - 1;
    return [...this.logs.slice(0, -1).keys()].filter((it) => it !== this.own?.seat && this.logs[it].known < needed);
  }

  /** Plays a sixtieth of a second. This machine is `lead` ticks ahead of the others, and has heard of the tick `heard`. */
  step(lead: number, heard: number): Promise<void> | undefined {
    const { rollback } = this;
    if (!rollback || this.busy) return this.busy;
    const change = Math.max(-MAX_PACE_CHANGE, Math.min(MAX_PACE_CHANGE, lead * PACE_GAIN));
    this.owed += 1 - (Math.abs(lead) < CLOSE_ENOUGH ? 0 : change);
    const due = Math.floor(this.owed);
    this.owed -= due;
    this.stalledFor++;
    this.isCatchingUp = heard - this.reached > FAR_BEHIND;
    const loading = this.play(rollback, this.reached + due, this.isCatchingUp ? heard : 0);
    this.busy = loading && this.wait(loading);
    return this.busy;
  }

  /** A replay of the final ticks up to this one. */
  toReplay({ game, firstMap, checksums }: RollbackGame, last: number): Replay {
    return {
      version: REPLAY_VERSION,
      seed: game.seed,
      map: firstMap,
      saves: MATCH_SAVES,
      languages: languagesOf(this.terms),
      frames: Array.from({ length: last }, (_, index) => this.frameAt(index + 1, game.project.config.actions)),
      drawn: Array<boolean>(last).fill(true),
      checksums: checksums.slice(0, last + 1),
      finalChecksum: undefined,
      editedAfter: this.editedAfter,
    };
  }

  private wait(work: Promise<void>): Promise<void> {
    return work.finally(() => {
      this.busy = undefined;
    });
  }

  /** Mends wrong guesses, plays up to the tick `goal`, and then on to `hope` while there is time. */
  private play(rollback: RollbackGame, goal: number, hope: number): Promise<void> | undefined {
    const { machine } = this;
    const playOn = (): Promise<void> | undefined => this.play(rollback, goal, hope);
    this.checkGuesses(rollback);
    for (let tick = rollback.now + 1; tick <= goal || (tick <= hope && machine.hasTime()); tick++) {
      const isNew = tick > this.reached;
      if (isNew && tick > this.limit()) break;
      const build = this.buildAt(tick);
      if (build !== this.build) {
        // A reload cannot be taken back, so it waits until all before it is final.
        const reloading = rollback.final === rollback.now ? machine.reload(build) : undefined;
        return reloading?.then(() => this.noteReload(rollback, build)).then(playOn);
      }
      if (isNew) this.begin(tick);
      const isCertain = tick <= this.known && tick <= rollback.final + 1;
      if (isCertain) this.played.delete(tick);
      else this.played.set(tick, this.entriesAt(tick));
      const loading = rollback.play(
        this.frameAt(tick, rollback.game.project.config.actions),
        isCertain,
        tick < this.reached,
      );
      if (loading) return loading.then(playOn);
    }
    return undefined;
  }

  /** Goes back to before the first tick that was played with other entries than it would be now. */
  private checkGuesses(rollback: RollbackGame): void {
    const { played } = this;
    let good = rollback.final;
    while (good < rollback.now && isSameList(played.get(good + 1) ?? [], this.entriesAt(good + 1))) good++;
    const final = Math.min(good, this.known);
    for (let tick = rollback.final + 1; tick <= final; tick++) played.delete(tick);
    rollback.confirm(final);
    if (good < rollback.now) rollback.goBack(good);
  }

  /** The furthest tick that may be played. A spectator guesses nothing. */
  private limit(): number {
    const { own } = this;
    const reach = (seat: number): number => (!own ? 0 : seat === own.seat ? MAX_UNECHOED : MAX_PREDICTION);
    return this.logs.reduce((least, { known }, seat) => Math.min(least, known + reach(seat)), this.lastTick);
  }

  private begin(tick: number): void {
    const { machine, own } = this;
    const due = tick + machine.delay;
    this.reached = tick;
    this.stalledFor = 0;
    if (own && own.log.known < due) own.log.fill(due, machine.readInput());
    this.beforeNewTick(due);
  }

  private noteReload(rollback: RollbackGame, build: string): void {
    rollback.noteEdit();
    this.build = build;
    this.editedAfter ??= rollback.now;
  }

  private buildAt(tick: number): string {
    const { builds } = this;
    return builds.known === 0 ? this.terms.build : builds.at(Math.min(tick, builds.known));
  }

  /** Each seat's entry, or the guess at it, and then the build. */
  private entriesAt(tick: number): Entry[] {
    const { own, builds, guesses } = this;
    return this.logs.map((log, seat) => {
      if (log === builds) return this.buildAt(tick);
      if (tick <= log.known) return log.at(tick);
      if (seat === own?.seat && tick <= own.log.known) return own.log.at(tick);
      const after = log.at(log.known);
      if (guesses[seat]?.after !== after) guesses[seat] = { after, guess: guessAfter(after) };
      return guesses[seat].guess;
    });
  }

  private frameAt(tick: number, actions: Actions): InputFrame {
    const [now, before] = [this.entriesAt(tick), this.entriesAt(tick - 1)];
    const key = [...now, ...before];
    if (!this.latest || !isSameList(this.latest.key, key))
      this.latest = { key, frame: frameOfEntries(now.slice(0, -1), before, actions) };
    return this.latest.frame;
  }
}

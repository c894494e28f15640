// The machine that others join. It is player 1, gives out the other seats, and passes each player's input on to
// everybody. Its logs are the ones that count: it alone decides at which tick a player leaves or comes back.

import { DamagedError } from "./bytes.ts";
import { Connection, type Link } from "./connection.ts";
import { NOBODY, plainName, readEntry } from "./entries.ts";
import { Exchange } from "./exchange.ts";
import { FORGIVEN_STEPS, MAX_PREDICTION, Match } from "./match.ts";
import type { Goodbye, Hello, Inputs, Message } from "./messages.ts";
import { type Ending, GONE_STEPS, NEWS_STEPS, Session } from "./session.ts";

export const MAX_SPECTATORS = 8;
/** How many links may be open that have not said hello, and for how many steps. */
const MAX_STRANGERS = 8;
const STRANGER_STEPS = 600;
/** A guest gets its seat once it is within this many ticks of the host, and then has a few more to hear of that. */
const NEARLY_HERE = 90;
const NOTICE_TICKS = 10;
/** No honest guest's input is further ahead of the host than this. */
const MAX_AHEAD = 2 * MAX_PREDICTION;
/** A guest who has held up the match this often may only watch. One of those times is forgiven every so many steps. */
const MAX_DROPS = 5;
const STEPS_TO_FORGIVE_A_DROP = 5 * 60 * 60;
/** When a script ends the match, guests get this many steps to reach its last tick. */
const FAREWELL_STEPS = 180;
/** Nothing follows a goodbye that could make up for its loss, so it is sent this often. */
const GOODBYES = 4;

interface Member {
  name: string;
  wantsSeat: boolean;
  /** The seat that is kept for it, even while it is away. */
  seat: number | undefined;
  /** The tick from which it makes its seat's input, or 0 while it makes none. */
  from: number;
  connection: Connection | undefined;
  exchange: Exchange | undefined;
  /** The step at which it was last heard. */
  heardAt: number;
  /** For how many steps it has held up the match lately, and how often it has been dropped for that. */
  delayed: number;
  drops: number;
}

function mayPlay({ wantsSeat, drops }: Pick<Member, "wantsSeat" | "drops">): boolean {
  return wantsSeat && drops < MAX_DROPS;
}

export class Host extends Session {
  readonly seat = 0;
  /** By token. */
  private readonly members = new Map<string, Member>();
  private readonly links = new Map<Link, { connection: Connection; token?: string; since: number }>();
  private sent = 0;
  private farewellAt = Infinity;

  get names(): (string | undefined)[] {
    const names = Array.from({ length: this.machine.seats }, (_, seat) => this.holderOf(seat));
    return names.map((it, seat) => (seat === 0 ? plainName(this.machine.name) : it?.connection && it.name));
  }

  get spectators(): number {
    return [...this.members.values()].filter(({ seat }) => seat === undefined).length;
  }

  get roundTrip(): number {
    return Math.max(0, ...this.playing().map(({ exchange }) => exchange?.roundTrip ?? 0));
  }

  /** Starts a match, or starts it again, with everybody who is here. */
  start(seed: number, language: string): void {
    const { machine } = this;
    const terms = { match: (this.match?.terms.match ?? 0) + 1, seed, language, build: machine.build };
    const match: Match = new Match(machine, terms, (due) => {
      // A tick's build must be settled before it begins, even with no delay.
      match.builds.fill(due + 1, machine.build);
      this.fillEmptySeats(match);
    });
    match.builds.fill(1, terms.build);
    match.own = { seat: 0, from: 1, log: match.logs[0] };
    this.match = match;
    for (const member of this.members.values()) {
      const { connection, seat } = member;
      member.from = connection && seat !== undefined ? 1 : 0;
      member.exchange = connection && new Exchange(connection, match);
    }
    this.announce();
  }

  connect(link: Link): void {
    const strangers = [...this.links.values()].filter(({ token }) => token === undefined);
    if (this.ending || strangers.length >= MAX_STRANGERS) link.close();
    else this.links.set(link, { connection: new Connection(link), since: this.steps });
  }

  receive(link: Link, bytes: Uint8Array): void {
    const { connection } = this.links.get(link) ?? {};
    connection?.receive(bytes, (message) => this.hear(link, message));
    if (connection?.isUnruly) this.dismiss(link, "unruly");
  }

  /** A player's seat is kept for a while, in case they come back. */
  disconnect(link: Link): void {
    const { token } = this.links.get(link) ?? {};
    this.links.delete(link);
    const member = token === undefined ? undefined : this.members.get(token);
    if (!member || token === undefined) return;
    const split = member.exchange?.agreement.split();
    // A spectator is told of its own split. It changes nothing for the players, and anybody could claim one.
    if (split && member.seat !== undefined) this.splits.push({ ...split, name: member.name });
    this.unseat(member);
    member.connection = member.exchange = undefined;
    if (!this.match || member.seat === undefined) this.members.delete(token);
  }

  leave(ending: Ending = "quit"): void {
    this.ending ??= ending;
    for (const link of [...this.links.keys()]) this.dismiss(link, "left");
  }

  protected advance(): Promise<void> | undefined {
    const { match, steps } = this;
    for (const [link, { connection, token, since }] of this.links) {
      connection.step();
      if (token === undefined ? steps - since > STRANGER_STEPS : connection.silence > GONE_STEPS) this.dismiss(link);
    }
    for (const [token, member] of this.members) {
      if (steps - member.heardAt > GONE_STEPS && !member.connection) this.members.delete(token);
      else if (member.seat === undefined && mayPlay(member)) member.seat = this.freeSeat();
      if (steps % STEPS_TO_FORGIVE_A_DROP === 0) member.drops = Math.max(0, member.drops - 1);
    }
    if (steps % NEWS_STEPS === 0) this.announce();
    if (!match) return undefined;
    const leads = this.playing().map(({ exchange }) => exchange?.lead ?? 0);
    const loading = match.step(leads.length > 0 ? Math.max(...leads) : 0, 0);
    for (const member of this.members.values()) this.attend(member, match);
    if (match.reached >= match.lastTick) this.finish();
    if (steps >= this.farewellAt || (this.farewellAt < Infinity && this.links.size === 0)) this.leave("over");
    return loading;
  }

  protected finish(): void {
    this.farewellAt = Math.min(this.farewellAt, this.steps + FAREWELL_STEPS);
  }

  /** One step of the match for one guest: seats or drops it, and sends it the logs. */
  private attend(member: Member, match: Match): void {
    const { exchange, connection, seat } = member;
    if (!exchange || !connection) return;
    if (exchange.agreement.hasSplit) this.unseat(member);
    if (exchange.agreement.step()) this.dismiss(connection.link, "split");
    if (exchange.agreement.hasSplit) return;
    const behind = Math.max(0, match.reached - exchange.theirTick);
    if (seat !== undefined && member.from > 0) {
      if (match.stalledFor === 0) member.delayed = Math.max(0, member.delayed - FORGIVEN_STEPS);
      else if (match.awaited.includes(seat) && ++member.delayed > this.machine.patience) {
        this.unseat(member);
        if (++member.drops >= MAX_DROPS) member.seat = undefined;
      }
    } else if (seat !== undefined && connection.silence <= 1) {
      const hasPlayed = exchange.theirTick > 0 && exchange.theirKnown[seat] >= match.logs[seat].known - NEARLY_HERE;
      if (hasPlayed && behind < NEARLY_HERE && match.stalledFor === 0) {
        member.from = match.logs[seat].known + behind + NOTICE_TICKS;
        match.logs[seat].fill(member.from - 1, NOBODY);
      }
    }
    const { theirKnown } = exchange;
    exchange.send(
      match.logs.map((log, index) => ({ index, log, acknowledged: theirKnown[index] ?? 0 })),
      member.from,
    );
  }

  private hear(link: Link, message: Message): void {
    const { token } = this.links.get(link) ?? {};
    const member = token === undefined ? undefined : this.members.get(token);
    if (member) member.heardAt = this.steps;
    if (message.type === "room") throw new DamagedError();
    if (message.type === "goodbye") this.dismiss(link);
    else if (message.type === "hello") {
      if (member) member.name = message.name;
      else this.admit(link, message);
    } else if (!member || message.match !== this.match?.terms.match) return;
    else if (message.type === "inputs") this.hearInputs(member, message, this.match);
    else member.exchange?.agreement.hearChecksums(message);
  }

  private hearInputs(member: Member, message: Inputs, match: Match): void {
    const { from, seat } = member;
    // Messages from before a drop may still be on their way.
    if (from > 0 && message.from === from) {
      for (const { log, repeats } of message.runs)
        if (log !== seat || repeats.some(([entry]) => !readEntry(entry))) throw new DamagedError();
      const last = Math.max(match.reached, from) + MAX_AHEAD;
      for (const { log, first, repeats } of message.runs) match.logs[log].take(first, repeats, last);
    }
    member.exchange?.hear(message);
  }

  private admit(link: Link, { build, token, name, wantsSeat, match: played }: Hello): void {
    const known = this.members.get(token);
    const drops = known?.drops ?? 0;
    const seat = known?.seat ?? (mayPlay({ wantsSeat, drops }) ? this.freeSeat() : undefined);
    const entry = this.links.get(link);
    if (build !== this.machine.build) this.dismiss(link, "build");
    else if (seat === undefined && !known && this.spectators >= MAX_SPECTATORS) this.dismiss(link, "full");
    else if (entry) {
      if (known?.connection) this.dismiss(known.connection.link, "replaced");
      const { connection } = entry;
      const { match } = this;
      const exchange = match && new Exchange(connection, match);
      const counts = { from: 0, heardAt: this.steps, delayed: 0, drops };
      entry.token = token;
      this.members.set(token, { name, wantsSeat, seat, connection, exchange, ...counts });
      // A newcomer has only the newest files, and could not play the ticks from before a save.
      const isEdited = match && (match.editedAfter !== undefined || match.terms.build !== build);
      if (isEdited && played !== match.terms.match) this.start(match.terms.seed, match.terms.language);
      else this.announce();
    }
  }

  /** Closes a link for good, and frees its seat. */
  private dismiss(link: Link, reason?: Goodbye["reason"]): void {
    const { connection, token } = this.links.get(link) ?? {};
    for (let copy = 0; reason && copy < GOODBYES; copy++) connection?.send({ type: "goodbye", reason });
    this.disconnect(link);
    if (token !== undefined) this.members.delete(token);
    link.close();
  }

  /** The member's seat is empty from the first tick for which its input has not come. */
  private unseat(member: Member): void {
    const { match } = this;
    if (!match || member.seat === undefined || member.from === 0) return;
    member.from = member.delayed = 0;
    match.logs[member.seat].forgetEarly();
    this.fillEmptySeats(match);
  }

  private fillEmptySeats({ logs, builds }: Match): void {
    for (let seat = 1; seat < logs.length - 1; seat++)
      if (!this.holderOf(seat)?.from) logs[seat].fill(builds.known, NOBODY);
  }

  private announce(): void {
    const { match = 0, seed = 0, language = "", build = "" } = this.match?.terms ?? {};
    const room = { match, seed, language, build, names: this.names, spectators: this.spectators };
    for (const { connection, seat } of this.members.values())
      connection?.send({ type: "room", ...room, sequence: ++this.sent, seat });
  }

  private playing(): Member[] {
    return [...this.members.values()].filter(({ from }) => from > 0);
  }

  private holderOf(seat: number): Member | undefined {
    for (const member of this.members.values()) if (member.seat === seat) return member;
    return undefined;
  }

  private freeSeat(): number | undefined {
    for (let seat = 1; seat < this.machine.seats; seat++) if (!this.holderOf(seat)) return seat;
    return undefined;
  }
}

// One way to another machine, and the limits on what is taken from it. Like all of this folder it has no clock: time is
// counted in steps, of which there are 60 in a second.

import { DamagedError } from "./bytes.ts";
import { decodeMessage, encodeMessage, type Message } from "./messages.ts";

/** What carries bytes to another machine. It may lose, double, delay and reorder them. */
export interface Link {
  send(bytes: Uint8Array<ArrayBuffer>): void;
  close(): void;
}

/** How many messages are read for each step, and how many at once, as after a page has been busy. */
const MESSAGES_IN_A_STEP = 8;
const MESSAGES_AT_ONCE = 600;
/** One refused message is forgiven in each step. A peer with more than this to its name is cut off. */
const MAX_REFUSED = 2000;
/** No more than this many count in one step. A page that has been frozen gets all that an honest peer sent at once. */
const REFUSALS_IN_A_STEP = 32;

export class Connection {
  /** The steps since the last good message. */
  silence = 0;
  private allowance = MESSAGES_AT_ONCE;
  private refused = 0;
  private refusedInStep = 0;

  constructor(readonly link: Link) {}

  get isUnruly(): boolean {
    return this.refused > MAX_REFUSED;
  }

  step(): void {
    this.silence++;
    this.allowance = Math.min(MESSAGES_AT_ONCE, this.allowance + MESSAGES_IN_A_STEP);
    this.refused = Math.max(0, this.refused - 1);
    this.refusedInStep = 0;
  }

  send(message: Message): void {
    this.link.send(encodeMessage(message));
  }

  /** Gives a message to `use`, unless it is damaged or one too many. `use` may refuse it with a `DamagedError`. */
  receive(bytes: Uint8Array, use: (message: Message) => void): void {
    if (this.allowance === 0) {
      this.refuse();
      return;
    }
    this.allowance--;
    try {
      use(decodeMessage(bytes));
      this.silence = 0;
    } catch (error) {
      if (!(error instanceof DamagedError)) throw error;
      this.refuse();
    }
  }

  private refuse(): void {
    if (this.refusedInStep++ < REFUSALS_IN_A_STEP) this.refused++;
  }
}

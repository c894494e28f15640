// One time online, from hosting or joining to its ending: its session, the network that carries that, and how they
// stand.

import { messageOf } from "../../errors/problem.ts";
import type { Servers } from "../../formats/config/online-config.ts";
import { Guest } from "../../online/guest.ts";
import { Host } from "../../online/host.ts";
import type { Session } from "../../online/session.ts";
import type { OnlineState } from "../../world/input.ts";
import { TICKS_PER_SECOND } from "../../world/world.ts";
import { downloadFailure } from "../browser/download.ts";
import { linkTo, lobbyId, newToken } from "./codes.ts";
import { startHeartbeat } from "./heartbeat.ts";
import type { Failure, Network, NetworkOptions } from "./network.ts";
import { FAILURES, nameOfSeat, UNLISTED } from "./words.ts";

/** A guest that has not heard the host for this many steps tries a new connection. */
const REDIAL_STEPS = 8 * TICKS_PER_SECOND;

interface VisitListener {
  /** Is called about 60 times a second, until the visit is closed. */
  beat(): void;
  /** The page could not get in. `problem` is for the player. */
  fail(problem: string): void;
}

export class Visit {
  private network: Network | undefined;
  /** Whether the signalling server has ever had this page's name, and whether a host has lost that server since. */
  private isListed = false;
  private isCutOff = false;
  private isClosed = false;
  private readonly stopHeartbeat: () => void;

  constructor(
    readonly session: Session,
    readonly code: string,
    private readonly listener: VisitListener,
  ) {
    this.stopHeartbeat = startHeartbeat(listener.beat);
  }

  /** Downloads the code of the network, and opens it. */
  connect(gameId: string, servers: Servers, carry: NetworkOptions["carry"] = (deliver) => deliver()): void {
    const { session } = this;
    const id = lobbyId(gameId, this.code);
    const isGuest = session instanceof Guest;
    const open = async (): Promise<void> => {
      const { Network } = await import("./network.ts").catch((error) => {
        throw downloadFailure("online play", error);
      });
      if (this.isClosed) return;
      this.network = new Network({
        servers,
        session,
        id: isGuest ? `${id}-${newToken()}` : id,
        hostId: isGuest ? id : undefined,
        onListed: () => Object.assign(this, { isListed: true, isCutOff: false }),
        onFailure: (failure) => this.onFailure(failure),
        carry,
      });
    };
    open().catch((error) => this.isClosed || this.listener.fail(messageOf(error)));
  }

  /** As `Network.mend`. */
  mend(): void {
    const { session } = this;
    this.network?.mend(session instanceof Guest && session.silence > REDIAL_STEPS);
  }

  state(isInMatch: boolean): OnlineState {
    const { session, code } = this;
    if (!this.isIn) return { status: "connecting" };
    const names = session.names.flatMap((name, seat) => (name === undefined ? [] : nameOfSeat(name, seat)));
    const lobby = {
      isHost: session instanceof Host,
      code,
      link: linkTo(code),
      names,
      problem: this.isCutOff ? UNLISTED : undefined,
    };
    if (!isInMatch) return { status: "lobby", ...lobby };
    const own = {
      me: session.seat === undefined ? undefined : session.seat + 1,
      ping: Math.max(0, Math.round((session.roundTrip * 1000) / TICKS_PER_SECOND)),
      waitingFor: session.waitingFor.map((seat) => seat + 1),
    };
    return { status: "playing", ...lobby, own };
  }

  close(): void {
    this.isClosed = true;
    this.session.leave();
    this.network?.close();
    this.stopHeartbeat();
  }

  private get isIn(): boolean {
    return this.session instanceof Guest ? this.session.isAdmitted : this.isListed;
  }

  /** Once a page is in, the server may come and go, and the session decides when a peer is lost. */
  private onFailure(failure: Failure): void {
    if (!this.isClosed && !this.isIn) this.listener.fail(FAILURES[failure]);
    else if (this.session instanceof Host && failure !== "unknown") this.isCutOff = true;
  }
}

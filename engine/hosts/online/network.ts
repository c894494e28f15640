// Opens WebRTC data channels between pages. PeerJS does the signalling, and nothing else: its own channel sends every
// message until it arrives, so a second one is opened beside it that sends each only once, in no order.
//
// It is downloaded when a player first hosts or joins.

import { type DataConnection, Peer } from "peerjs";
import type { Servers } from "../../formats/config/online-config.ts";
import { isData } from "../../formats/files/entry.ts";
import type { Link } from "../../online/connection.ts";
import type { Session } from "../../online/session.ts";

/** Both sides open the channel by this number. PeerJS's own has 0 or 1. */
const CHANNEL_ID = 8;
/** A channel that has this much waiting takes no more: later messages make up for what is dropped. */
const MAX_BUFFERED_BYTES = 64 * 1024;
const MAX_CONNECTIONS = 24;
/** How many signals are taken for one connection: an answer, and its candidates. */
const MAX_SIGNALS = 64;
/** A browser makes only so many connections in a page's life, so strangers get this many, and one more each second. */
const OFFERS_AT_ONCE = 24;
// In milliseconds.
const OPEN_MS = 15_000;
const RETRY_MS = 2000;
const FLUSH_MS = 500;

/** The server cannot be reached, the lobby's name is taken, nobody has it, or no way to the host was found. */
export type Failure = "server" | "taken" | "unknown" | "blocked" | "unsupported";

export interface NetworkOptions {
  servers: Servers;
  /** This page's name on the server, and for a guest that of the host. */
  id: string;
  hostId: string | undefined;
  session: Pick<Session, "connect" | "receive" | "disconnect">;
  /** The server has taken this page's name. */
  onListed(): void;
  /** The network goes on trying after a failure, until it is closed. */
  onFailure(failure: Failure): void;
  /** Does a sending or a receiving. The dev tools do it late, or not at all. */
  carry(deliver: () => void): void;
}

/** How far a connection has got: the signals that have come for it, when it began, and its link once that is open. */
interface Progress {
  signals: number;
  since: number;
  link?: Link;
}

export class Network {
  private readonly peer: Peer;
  private readonly connections = new Map<DataConnection, Progress>();
  private offers = OFFERS_AT_ONCE;
  private readonly startedAt = performance.now();
  private triedAt = this.startedAt;
  private isClosed = false;

  constructor(private readonly options: NetworkOptions) {
    const { servers, id } = options;
    const { protocol, hostname, port, pathname } = new URL(servers.signalling);
    const secure = protocol === "wss:" || protocol === "https:";
    // Each of these has a default in PeerJS that is somebody's server.
    this.peer = new Peer(id, {
      host: hostname,
      port: Number(port || (secure ? 443 : 80)),
      path: pathname,
      secure,
      key: servers.key,
      config: { iceServers: servers.ice },
    });
    this.peer.on("open", () => {
      options.onListed();
      if (this.connections.size === 0) this.dial();
    });
    this.peer.on("connection", (connection) => this.adopt(connection));
    this.peer.on("error", ({ type }) => this.onError(type));
    const { socket } = this.peer;
    const [handle] = socket.listeners("message");
    socket.removeAllListeners("message").on("message", (signal: unknown) => this.isExpected(signal) && handle(signal));
  }

  /** Call it often. It gives up connections that do not open, and makes anew those that are lost or `isSilent`. */
  mend(isSilent: boolean): void {
    const { peer, options } = this;
    const now = performance.now();
    if (now - this.triedAt < RETRY_MS) return;
    this.offers = Math.min(OFFERS_AT_ONCE, this.offers + (now - this.triedAt) / 1000);
    this.triedAt = now;
    for (const [connection, { since, link }] of this.connections) {
      if (now - since < OPEN_MS || (link && !isSilent)) continue;
      this.drop(connection);
      if (!link && options.hostId !== undefined) options.onFailure("blocked");
    }
    if (this.isClosed || peer.destroyed) return;
    if (peer.disconnected) peer.reconnect();
    else if (!peer.open && now - this.startedAt > OPEN_MS) options.onFailure("server");
    else if (peer.open && this.connections.size === 0) this.dial();
  }

  /** What has been sent gets a moment to leave. */
  close(): void {
    this.isClosed = true;
    setTimeout(() => this.peer.destroy(), FLUSH_MS);
  }

  private onError(type: string): void {
    const { options } = this;
    if (this.isClosed || type === "webrtc") return;
    if (type === "peer-unavailable") for (const [it, { link }] of this.connections) if (!link) this.drop(it);
    const failures: Record<string, Failure> = {
      "unavailable-id": "taken",
      "peer-unavailable": "unknown",
      "browser-incompatible": "unsupported",
    };
    options.onFailure(failures[type] ?? "server");
  }

  /** Anybody can send signals, and PeerJS would answer every offer, unpack what it is sent, and keep all the rest. */
  private isExpected(signal: unknown): boolean {
    const { hostId } = this.options;
    if (!isData(signal) || this.isClosed) return false;
    const { type, src } = signal;
    const payload = isData(signal.payload) ? signal.payload : {};
    // Only the server's own signals have no source.
    if (src === undefined) return true;
    if (type === "EXPIRE") return src === hostId;
    const [, known] =
      [...this.connections].find(([it]) => it.peer === src && it.connectionId === payload.connectionId) ?? [];
    if (known) {
      const isAnswer = type === "ANSWER" && src === hostId && describesData(payload.sdp, "answer");
      return (isAnswer || (type === "CANDIDATE" && isData(payload.candidate))) && known.signals++ < MAX_SIGNALS;
    }
    const isOffer = type === "OFFER" && payload.type === "data" && payload.serialization === "raw";
    const hasRoom = hostId === undefined && this.connections.size < MAX_CONNECTIONS && this.offers >= 1;
    if (!isOffer || !hasRoom || typeof payload.connectionId !== "string" || !describesData(payload.sdp, "offer"))
      return false;
    this.offers--;
    return true;
  }

  private dial(): void {
    const { hostId } = this.options;
    if (hostId !== undefined) this.adopt(this.peer.connect(hostId, { serialization: "raw" }));
  }

  private adopt(connection: DataConnection): void {
    const { session, carry } = this.options;
    const settings = { negotiated: true, id: CHANNEL_ID, ordered: false, maxRetransmits: 0 };
    const channel = connection.peerConnection.createDataChannel("inputs", settings);
    const record: Progress = { signals: 0, since: performance.now() };
    const isClear = (): boolean => channel.readyState === "open" && channel.bufferedAmount < MAX_BUFFERED_BYTES;
    const link: Link = {
      send: (bytes) => carry(() => isClear() && channel.send(bytes)),
      close: () => void setTimeout(() => this.drop(connection), FLUSH_MS),
    };
    this.connections.set(connection, record);
    channel.binaryType = "arraybuffer";
    channel.onopen = () => {
      record.link = link;
      session.connect(link);
    };
    channel.onmessage = ({ data }) =>
      carry(() => session.receive(link, new Uint8Array(data instanceof ArrayBuffer ? data : new ArrayBuffer(0))));
    channel.onclose = () => this.drop(connection);
    // No game sends anything on PeerJS's own channel, which has none of the limits.
    connection.on("data", () => this.drop(connection));
    connection.on("close", () => this.drop(connection));
  }

  private drop(connection: DataConnection): void {
    const { link } = this.connections.get(connection) ?? {};
    if (!this.connections.delete(connection)) return;
    connection.close();
    if (link) this.options.session.disconnect(link);
  }
}

/** Whether an offer or an answer is of a data channel, with no sound or video. */
function describesData(description: unknown, type: RTCSdpType): boolean {
  if (!isData(description) || description.type !== type || typeof description.sdp !== "string") return false;
  return description.sdp.match(/^m=\w+/gm)?.join() === "m=application";
}

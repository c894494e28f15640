// What the player is told when an attempt to play online, or a match, comes to an end.

import type { Ending } from "../../online/session.ts";
import { CODE_LENGTH } from "./codes.ts";
import type { Failure } from "./network.ts";

export const ENDINGS: Record<Ending, string | undefined> = {
  quit: undefined,
  over: undefined,
  left: "The host has left.",
  lost: "The connection to the host was lost.",
  build: "The host has another version of this game. Both of you should reload the page.",
  full: "This match has no room for another player or spectator.",
  replaced: "You have joined this match again in another tab.",
  split: "Your game and the host's no longer matched, so you have left the match.",
  unruly: "The connection was closed, because too many of its messages were damaged.",
};

export const FAILURES: Record<Failure, string> = {
  server: "The server through which players find each other cannot be reached.",
  taken: "That code has just been taken. Try again.",
  unknown: "Nobody is hosting with that code.",
  blocked: "No way to the host was found. A firewall or a router may be blocking it.",
  unsupported: "This browser cannot play online: it has no WebRTC.",
};

export const UNLISTED = "The server through which players find each other is gone. Nobody can join until it is back.";
export const NO_CODE = `A code has ${CODE_LENGTH} letters and digits, with no vowels.`;
export const NO_SERVER = 'This game names no "signalling" server in its game.json, so it cannot be played online.';

/** What a player is called. Seats count from 0. */
export function nameOfSeat(name: string | undefined, seat: number): string {
  return name || `Player ${seat + 1}`;
}

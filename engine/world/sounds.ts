// What the simulation knows of sound: what it has asked for. It never learns what is really heard.

export interface Tone {
  /** From 0 to 1. */
  volume: number;
  /** The speed: 2 is an octave up. */
  pitch: number;
  /** From -1, left, to 1, right. */
  pan: number;
}

/** One playing of a file. Replaced, never changed. */
export interface Sound extends Readonly<Tone> {
  readonly id: number;
  readonly path: string;
  readonly kind: "effect" | "loop" | "music";
  /** The part of the file that loops, in seconds, if not all of it. */
  readonly repeat?: Readonly<{ start: number; end: number }>;
}

/** `fade` is in ticks. */
export type SoundEvent =
  | ({ type: "play"; fade: number } & Sound)
  | ({ type: "change"; id: number; fade: number } & Partial<Tone>)
  | { type: "stop"; id: number; fade: number };

export interface Sounds {
  /** What goes on until it is stopped, by id, with the tone that it has or is fading to. Music has no owner. */
  loops: Map<number, Sound & { readonly owner?: number }>;
  /** The id of the music, if that is among the loops. */
  music: number;
  lastId: number;
  /** Replaced, never changed. */
  volumes: Readonly<Record<"all" | "effects" | "music", number>>;
}

export const TONE_KEYS = ["volume", "pitch", "pan"] as const;

export function createSounds(): Sounds {
  return { loops: new Map(), music: 0, lastId: 0, volumes: { all: 1, effects: 1, music: 1 } };
}

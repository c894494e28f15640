// Plays one game's sounds. On each frame the mixer applies the game's requests to play, change and stop, and then
// matches its loops and music to those that the world lists, so that sound is also right after a rewind.

import { FileError, messageOf, type Problem } from "../../errors/problem.ts";
import type { GameFiles } from "../../formats/files/manifest.ts";
import { isSoundFile } from "../../formats/files/sound-formats.ts";
import type { Game } from "../../game/game.ts";
import { type SoundEvent, type Sounds, TONE_KEYS } from "../../world/sounds.ts";
import { runsInRealTime, speedOf } from "../../world/time.ts";
import { ClipCache } from "./clip-cache.ts";
import { AudioOutput } from "./output.ts";
import { Voice } from "./voice.ts";

const MAX_VOICES = 32;
/** Loops may take only this many of the voices, which leaves room for effects. */
const MAX_LOOPING_VOICES = 16;
/** An effect whose file takes more ticks than this to arrive is dropped. */
const MAX_LATENESS = 120;

export class Mixer {
  /** The sounds that play or wait to, by id, oldest first. */
  private readonly voices = new Map<number, Voice>();
  private device: { output: AudioOutput; clips: ClipCache } | undefined;
  private opening: Promise<void> | undefined;
  /** The version of the game's files that was last searched for sounds. */
  private searched: GameFiles | undefined;

  /** `signal` ends the mixer, and frees all that it holds. */
  constructor(
    private readonly game: Pick<Game, "world" | "project" | "kits">,
    private readonly report: (problem: Problem) => void,
    private readonly signal: AbortSignal,
  ) {
    // A hidden tab gets no frames, and only its loops should go on when it is back.
    const dropEffects = (): void => this.dropWhere((voice) => voice.sound.kind === "effect");
    document.addEventListener("visibilitychange", dropEffects, { signal });
    signal.addEventListener("abort", () => {
      this.silence();
      this.device?.clips.dispose();
      this.device = undefined;
    });
  }

  /** Opens the output, once the game has a sound file. */
  async prepare(): Promise<void> {
    const { kits } = this.game;
    const { files } = this.game.project;
    const hasSounds = (): boolean => kits.some((kit) => kit.sound) || files.paths().some(isSoundFile);
    if (files !== this.searched && hasSounds()) this.opening ??= this.open();
    this.searched = files;
    await this.opening;
  }

  /** Runs once for each frame, with the events of that frame's ticks. */
  update(events: readonly SoundEvent[], ticks: number): void {
    if (!this.device) return void this.prepare();
    const { output, clips } = this.device;
    const { sounds } = this.game.world;
    clips.use(this.game.project.files);
    // A gamepad's button can allow sound, but sends no event.
    if (navigator.userActivation?.isActive) output.wake();
    for (const voice of this.voices.values()) {
      // A fade-in waits for its sound to start.
      if (voice.hasStarted || voice.sound.kind === "effect" || voice.isStopping) voice.advance(ticks);
    }
    for (const event of events) this.apply(event);
    this.matchLoops(sounds);
    this.dropWhere((voice) => voice.isOver);
    this.dropLateEffects(output);
    for (const voice of this.audibleVoices()) {
      const { path, kind, id } = voice.sound;
      const clip = clips.get(path);
      const gain = sounds.volumes.all * sounds.volumes[kind === "music" ? "music" : "effects"];
      if (clip === "failed" && kind === "effect") this.drop(id);
      else if (typeof clip !== "string" && output.isRunning) voice.play(output, clip, gain, this.speedOfSound(id));
    }
    if (events.length > 0) clips.trim((path) => [...this.voices.values()].some(({ sound }) => sound.path === path));
  }

  /** Stops all sound. The next `update` starts the world's loops again. */
  silence(): void {
    this.dropWhere(() => true);
  }

  private async open(): Promise<void> {
    try {
      const output = await AudioOutput.open(this.signal);
      if (output)
        this.device = { output, clips: new ClipCache(output, this.game.project.files, this.report, this.game.kits) };
    } catch (error) {
      this.report(new FileError({ file: "the audio library" }, `there will be no sound: ${messageOf(error)}`).problem);
    }
  }

  /** A loop that an object of the world has started keeps the world's pace. Music and effects do not. */
  private speedOfSound(id: number): number {
    const { sounds, objects, time } = this.game.world;
    const owner = objects.all.get(sounds.loops.get(id)?.owner ?? -1);
    if (owner?.isSuspended) return 0;
    return owner && !runsInRealTime(owner) ? speedOf(time) : 1;
  }

  private apply(event: SoundEvent): void {
    const voice = this.voices.get(event.id);
    if (event.type === "change") voice?.change(event, event.fade);
    else if (event.type === "stop") voice?.stop(event.fade);
    else {
      // A game that has gone back in time uses its ids again.
      this.drop(event.id);
      this.voices.set(event.id, new Voice(event, event.fade));
    }
  }

  /** Makes the looping voices those that the world lists. They differ only after a rewind, or after dropped events. */
  private matchLoops({ loops }: Sounds): void {
    this.dropWhere(({ sound, isStopping }) => sound.kind !== "effect" && !isStopping && !loops.has(sound.id));
    for (const loop of loops.values()) {
      const voice = this.voices.get(loop.id);
      if (voice?.sound.path !== loop.path || voice.sound.kind !== loop.kind || voice.isStopping)
        this.apply({ type: "play", ...loop, fade: 0 });
      else if (TONE_KEYS.some((key) => voice.target[key] !== loop[key])) voice.change(loop, 0);
    }
  }

  /** Drops the effects that cannot start in time. Of those that wait for one file, only the newest stays. */
  private dropLateEffects(output: AudioOutput): void {
    const waiting = new Set<string>();
    for (const { sound, hasStarted, age } of [...this.voices.values()].reverse()) {
      if (sound.kind !== "effect" || hasStarted) continue;
      const isLate = age > MAX_LATENESS || (age > 0 && waiting.has(sound.path));
      if (isLate || !(output.isRunning || output.isWaking)) this.drop(sound.id);
      waiting.add(sound.path);
    }
  }

  /** Chooses what is heard: music, the loudest loops and the newest effects. Other loops wait; other effects end. */
  private audibleVoices(): Voice[] {
    const all = [...this.voices.values()];
    const rank = (voice: Voice): number => (voice.sound.kind === "music" ? 2 : voice.loudness);
    const loops = all.filter(({ sound }) => sound.kind !== "effect").sort((a, b) => rank(b) - rank(a));
    for (const voice of loops.splice(MAX_LOOPING_VOICES)) voice.silence();
    const effects = all.filter(({ sound }) => sound.kind === "effect").reverse();
    for (const voice of effects.splice(MAX_VOICES - loops.length)) this.drop(voice.sound.id);
    return [...loops, ...effects];
  }

  private drop(id: number): void {
    this.voices.get(id)?.silence();
    this.voices.delete(id);
  }

  private dropWhere(test: (voice: Voice) => boolean): void {
    for (const [id, voice] of this.voices) if (test(voice)) this.drop(id);
  }
}

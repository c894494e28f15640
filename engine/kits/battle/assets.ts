// The textures, sounds and animations that packages name. One that is missing is a warning and not an error,
// since published mods often name files that they do not ship.

import { ArgumentError } from "../../api/basic-types.ts";
import { type Place, warning } from "../../files/problem.ts";
import { SOUND_EXTENSIONS } from "../../files/sound-formats.ts";
import { SOLID } from "../../game/images.ts";
import type { ManifestFile } from "../../game/manifest.ts";
import type { Battle } from "./battle.ts";
import { callerOf } from "./packages/include.ts";
import { type AnimationStates, parseAnimations } from "./rules/animation-file.ts";
import { fileNameOf, pathOfSound, type SoundName } from "./sounds.ts";

const NO_STATES: AnimationStates = new Map();

export class BattleAssets {
  private readonly parsed = new WeakMap<ManifestFile, AnimationStates>();
  private readonly warned = new Set<string>();

  constructor(private readonly battle: Battle) {}

  /** A missing one is `SOLID`, which has no size. */
  texture(written: string): number {
    const { assets, scripts } = this.battle.game;
    return this.attempt(() => assets.texture(scripts.self, written)) ?? SOLID;
  }

  /** Empty if it is missing. */
  soundPath(written: string): string {
    return this.attempt(() => this.battle.game.playbacks.locate(written)) ?? "";
  }

  animationPath(written: string): string {
    const { assets, scripts } = this.battle.game;
    return this.attempt(() => assets.locate(scripts.self, written, "animation")) ?? "";
  }

  animations(path: string): AnimationStates {
    const { game } = this.battle;
    const file = game.files.get(path);
    if (!file) return NO_STATES;
    let states = this.parsed.get(file);
    if (!states) {
      if (file.text === undefined)
        game.report(file.problem ?? warning({ file: path }, "this is not an .animation file"));
      states = parseAnimations(file.text ?? "", path, (problem) => game.report(problem));
      this.parsed.set(file, states);
    }
    return states;
  }

  /** The game's own file for one of the kit's sounds, if it has one. */
  builtIn(name: SoundName): string {
    const { files } = this.battle.game;
    const own = SOUND_EXTENSIONS.flatMap(
      (extension) => files.find(`assets/battle/${fileNameOf(name)}.${extension}`) ?? [],
    );
    return own[0] ?? pathOfSound(name);
  }

  play(path: string | undefined): void {
    if (path) this.battle.game.playbacks.play(path, "effect", {});
  }

  playBuiltIn(name: SoundName): void {
    this.play(this.builtIn(name));
  }

  private attempt<T>(find: () => T): T | undefined {
    const { game } = this.battle;
    try {
      return find();
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      this.warn(callerOf(game), error.message);
      return undefined;
    }
  }

  private warn(place: Place, message: string): void {
    const { game } = this.battle;
    if (this.warned.has(message)) return;
    if (!game.isRehearsing) this.warned.add(message);
    game.report(warning(place, message));
  }
}

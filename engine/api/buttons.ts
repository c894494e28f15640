// The functions of `win` that are about actions and buttons: asking whether they are held, binding them, and naming them.

import { ArgumentError } from "../errors/script-error.ts";
import { suggest } from "../errors/suggestion.ts";
import { type Actions, adviceOnKey, BUTTONS, DIRECTIONS } from "../formats/config/buttons.ts";
import { jsonToValue } from "../formats/values/value.ts";
import { PLAYERS } from "../game/features.ts";
import type { Game } from "../game/game.ts";
import { translateButton } from "../game/language.ts";
import { BOOLEAN, inPlace, listOf, NUMBER, numberType, optional, STRING } from "../scripting/bindings/basic-types.ts";
import { type Fn, type Type, WRONG } from "../scripting/bindings/declarations.ts";
import { type Help, help } from "../scripting/bindings/help.ts";
import { BINDINGS_KEY, boundActions, buttonsOf, holds, strengthOf } from "../world/actions.ts";
import { promptFor } from "../world/button-names.ts";
import type { Device } from "../world/input.ts";
import { type InputPair, inputOf } from "../world/world-input.ts";
import { effect, fn } from "./declare.ts";
import { setSave } from "./set-save.ts";

/** In ticks: how long a button is held before it first repeats, and between repeats. */
const REPEAT_DELAY = 24;
const REPEAT_INTERVAL = 5;

export const self = ["self", inPlace("Window", "win", ({ vm }, slot) => vm.heap.table(slot) !== 0)] as const;

const TICKS = numberType("integer", "a whole number, 1 or more", (value) => Number.isSafeInteger(value) && value > 0);

export interface NameType extends Type<string> {
  /** Throws an `ArgumentError` for a name that is not of the type. */
  check(name: string, actions: Actions): void;
}

function nameType(expects: string, check: NameType["check"]): NameType {
  return {
    ...STRING,
    expects,
    check,
    read(game: Game, L, index) {
      const name = STRING.read(game, L, index);
      if (name !== WRONG) check(name, game.project.config.actions);
      return name;
    },
  };
}

/** An action, or a button by itself. */
export const ACTION = nameType("the name of an action or a key", (name, actions) => {
  if (actions.has(name) || BUTTONS.has(name)) return;
  const advice = adviceOnKey(name, [...actions.keys(), ...BUTTONS]);
  throw new ArgumentError(`"${name}" is no action or key; ${advice} (actions: ${[...actions.keys()].join(", ")})`);
});

export const ONLY_ACTION = nameType("the name of an action", (name, actions) => {
  if (!actions.has(name))
    throw new ArgumentError(`"${name}" is no action; ${suggest(name, actions.keys())} (game.json's "input" adds them)`);
});

const BUTTON = nameType("the name of a key or button", (name) => {
  if (!BUTTONS.has(name)) throw new ArgumentError(`"${name}" is no key or button; ${adviceOnKey(name, BUTTONS)}`);
});

/** The input that the running script sees. */
export function inputFor({ world, scripts }: Game): InputPair {
  return inputOf(world, scripts.self);
}

/** The names to ask about for an action or button: in a game with `players`, each player's action. */
function namesFor(game: Game, name: string): string[] {
  return PLAYERS.code?.namesOfPlayers(game, name) ?? [name];
}

function button(doc: Help, test: (isDown: boolean, wasDown: boolean) => boolean): Fn {
  return fn(doc, [self, ["action", ACTION]], BOOLEAN, (game, _, name) => {
    const { now, before } = inputFor(game);
    return namesFor(game, name).some((it) => test(strengthOf(game, now, it) > 0, strengthOf(game, before, it) > 0));
  });
}

function isRepeated(game: Game, name: string, delay: number, interval: number): boolean {
  const { now, before, span } = inputFor(game);
  const { ticks, controls } = game.world;
  const buttons = now.held.filter((it) => holds(game, it, name));
  if (buttons.length === 0) return false;
  if (strengthOf(game, before, name) === 0) return true;
  const age = ticks - Math.min(...buttons.map((it) => controls.heldSince.get(it) ?? ticks));
  return age >= delay && (age - delay) % interval < span;
}

/** Saves an action's buttons, or with none forgets them. */
function saveBinding(game: Game, action: string, buttons: readonly string[] | undefined): void {
  const bindings = new Map(boundActions(game.world.saves));
  if (buttons) bindings.set(action, [...new Set(buttons)]);
  else bindings.delete(action);
  setSave(game, BINDINGS_KEY, bindings.size > 0 ? jsonToValue(Object.fromEntries(bindings)) : undefined);
}

/** What a prompt calls an action or button. A player's own `buttons` and `labels` take the place of the game's. */
export function buttonName(
  game: Game,
  name: string,
  device: Device = "keyboard",
  buttons = buttonsOf(game, name) ?? [name],
  labels = game.world.controls.labels,
): string {
  const { touch } = game.project.config;
  const onScreen = touch.pad ? [...DIRECTIONS, ...touch.buttons] : touch.buttons;
  return translateButton(game, promptFor(name, buttons, device, onScreen, labels));
}

export const BUTTON_FUNCTIONS: Record<string, Fn> = {
  is_down: button(
    help('Whether an action, such as "jump", or a key, such as "KeyF", is held down.'),
    (isDown) => isDown,
  ),
  is_pressed: button(
    help("Whether an action or key went down in this tick. It is true once for each press."),
    (isDown, wasDown) => isDown && !wasDown,
  ),
  is_released: button(help("Whether an action or key came up in this tick."), (isDown, wasDown) => !isDown && wasDown),
  is_repeated: fn(
    help(
      "Whether an action or key went down in this tick, or is held and repeats in it: after `delay` ticks (24), and then every `interval` (5).",
    ),
    [self, ["action", ACTION], ["delay", optional(TICKS)], ["interval", optional(TICKS)]],
    BOOLEAN,
    (game, _, name, delay = REPEAT_DELAY, interval = REPEAT_INTERVAL) =>
      namesFor(game, name).some((it) => isRepeated(game, it, delay, interval)),
  ),
  axis: fn(
    help(
      "Two actions as one number, from -1 for `negative` to 1 for `positive`; 0 with neither or both. A key counts 1, and a stick as far as it is pushed.",
    ),
    [self, ["negative", ACTION], ["positive", ACTION]],
    NUMBER,
    (game, _, negative, positive) => {
      const { now } = inputFor(game);
      return strengthOf(game, now, positive) - strengthOf(game, now, negative);
    },
  ),
  buttons: fn(
    help("The buttons that hold an action, as a new list."),
    [self, ["action", ONLY_ACTION]],
    listOf(STRING),
    (game, _, action) => buttonsOf(game, action) ?? [],
  ),
  bind: effect(
    fn(
      help("Replaces an action's list of buttons, and saves that for the player."),
      [self, ["action", ONLY_ACTION], ["buttons", listOf(BUTTON)]],
      undefined,
      (game, _, action, buttons) => saveBinding(game, action, buttons),
    ),
  ),
  reset_bindings: effect(
    fn(
      help("Gives every action, or the one that is named, the buttons that `game.json` gives it."),
      [self, ["action", optional(ONLY_ACTION)]],
      undefined,
      (game, _, action) =>
        action === undefined ? setSave(game, BINDINGS_KEY, undefined) : saveBinding(game, action, undefined),
    ),
  ),
  button_name: fn(
    help(
      'What is printed on a button of the player\'s own keyboard or pad. For an action, on its first button on the device in use; "" if it has no buttons.',
    ),
    [self, ["action", ACTION]],
    STRING,
    (game, _, name) => buttonName(game, name, game.world.input.device),
  ),
};

// Declares `HitProps` for scripts, which they can make in one call or by chaining methods, and `Drag` and `HitContext`.

import type { KitContext } from "../../interface/game.ts";
import { type Help, help } from "../../interface/help.ts";
import {
  type Api,
  BOOLEAN,
  either,
  type Fn,
  field,
  fn,
  isMethodLookUp,
  optional,
  type Parameter,
  rawFn,
  type Type,
} from "../../interface/lua-api.ts";
import { Direction, Hit } from "../model/enums.ts";
import { type HitProps, hasElement, hitProps, NO_DRAG, STATUS_NAMES, STATUSES } from "../model/hit-props.ts";
import { DRAG_RECORD, HIT_PROPS, HIT_RECORD } from "../scripts/hit-types.ts";
import { DIRECTION, ELEMENT, FRAMES, WHOLE } from "../scripts/numbers.ts";
import { record } from "../scripts/records.ts";
import { table } from "./declare.ts";

const context = record("HitContext", help("Whom an attack comes from, as `entity:get_context` gives it."), {
  aggressor: [WHOLE, help("The id of the entity that the attack comes from.")],
  flags: [optional(WHOLE), help("The `Hit` flags that attacks with this context get.")],
});
export const CONTEXT = context.type;
/** Whom a hit comes from: a context, or in older mods an entity's id. */
const SOURCE = optional(either(CONTEXT, WHOLE));

function from({ flags }: HitProps, source: typeof SOURCE extends Type<infer T> ? T : never): Partial<HitProps> {
  return typeof source === "object"
    ? { aggressor: source.aggressor, flags: flags | (source.flags ?? 0) }
    : { aggressor: source ?? 0 };
}

/** A method that writes its changes into the table that it is called on, and returns that table. */
function builder<T>(
  doc: Help,
  parameter: Parameter<T> | undefined,
  change: (old: HitProps, value: T) => Partial<HitProps>,
): Fn {
  const parameters: Parameter[] = [["self", HIT_PROPS], ...(parameter ? [parameter] : [])];
  return rawFn(doc, parameters, ["HitProps"], (game, old, value) => {
    const { stack, thread: L } = game.vm;
    HIT_PROPS.push(game, L, { ...(old as HitProps), ...change(old as HitProps, value as T) });
    stack.copyFields(L, stack.top(L), 1);
    stack.pushCopy(L, 1);
    return 1;
  });
}

const PLAIN_FLAGS = {
  impact: "Impact",
  flinch: "Flinch",
  pierce: "Pierce",
  retangible: "Retangible",
  shake: "Shake",
  breaking: "Breaking",
  no_counter: "NoCounter",
  pierce_ground: "PierceGround",
} as const;

const hitPropsApi: Api = {
  ...HIT_RECORD.api,
  functions: {
    dmg: builder(help("Sets the hit's damage."), ["damage", WHOLE], (_, damage) => ({ damage })),
    elem: builder(help("Sets the hit's `Element`."), ["element", ELEMENT], (_, element) => ({ element })),
    elem2: builder(help("Sets the hit's second `Element`."), ["element", ELEMENT], (_, element2) => ({ element2 })),
    from: builder(
      help("Sets whom the hit comes from: a context from `entity:get_context`, an entity's id, or nil for nobody."),
      ["context", SOURCE],
      from,
    ),
    drg: builder(
      help("Sets the hit's drag. If the drag has a direction, it also adds `Hit.Drag`."),
      ["drag", DRAG_RECORD.type],
      ({ flags }, given) => ({
        drag: given,
        flags: given.direction === Direction.None ? flags : flags | Hit.Drag,
      }),
    ),
    ...Object.fromEntries(
      Object.entries(PLAIN_FLAGS).map(([name, flag]) => [
        name,
        builder(help(`Adds \`Hit.${flag}\` to the hit's flags.`), undefined, ({ flags }) => ({
          flags: flags | Hit[flag],
        })),
      ]),
    ),
    ...Object.fromEntries(
      STATUS_NAMES.map((name) => [
        name,
        builder(
          help(`Makes the hit give the ${name} status, by default for ${STATUSES[name].ticks} frames.`),
          ["duration", optional(FRAMES)],
          ({ flags, durations }, ticks) => ({
            flags: flags | STATUSES[name].flag,
            durations: { ...durations, [name]: ticks ?? STATUSES[name].ticks },
          }),
        ),
      ]),
    ),
    has_flags: fn(
      help("Whether the hit has all of these `Hit` flags."),
      [
        ["self", HIT_PROPS],
        ["flags", WHOLE],
      ],
      BOOLEAN,
      (_, { flags }, wanted) => (flags & wanted) === wanted,
    ),
    has_element: fn(
      help("Whether either of the hit's elements is this one."),
      [
        ["self", HIT_PROPS],
        ["element", ELEMENT],
      ],
      BOOLEAN,
      (_, it, wanted) => hasElement(it, wanted),
    ),
  },
  // `elem2` is documented both as the method that sets it and as the field that reads it.
  readOwn(game: KitContext, L) {
    const { heap, stack } = game.vm;
    const key = stack.slot(L, 2);
    if (
      heap.table(stack.slot(L, 1)) === 0 ||
      !heap.isString(key) ||
      heap.string(key) !== "elem2" ||
      isMethodLookUp(heap, L)
    )
      return false;
    stack.getField(L, 1, "element2");
    return true;
  },
};

const newHitProps = fn(
  help(
    "New `HitProps`. With no arguments, or only a context, they have no damage or flags, for their methods to add to.",
  ),
  [
    ["damage", optional(either(WHOLE, CONTEXT))],
    ["flags", optional(WHOLE)],
    ["element", optional(ELEMENT)],
    ["context", SOURCE],
    ["drag", optional(DRAG_RECORD.type)],
  ],
  HIT_PROPS,
  (_, first, flags = Hit.None, element, source, given = NO_DRAG) => {
    const made = hitProps({
      damage: typeof first === "number" ? first : 0,
      flags,
      drag: given,
      ...(element === undefined ? {} : { element }),
    });
    return { ...made, ...from(made, typeof first === "object" ? first : source) };
  },
);

/** Global functions from before Open Net Battle 2.0, which some published mods still call. */
export const OLD_HIT_FUNCTIONS: Record<string, Fn> = {
  make_hit_props: {
    ...newHitProps,
    doc: help("New `HitProps`, which say what an attack does. It is an old name for `HitProps.new`."),
  },
  no_drag: fn(
    help("A `Drag` that does not push. It is an old way to write `Drag.None`."),
    [],
    DRAG_RECORD.type,
    () => NO_DRAG,
  ),
};

export const HIT_APIS: Api[] = [
  table("HitProps", "", {
    new: newHitProps,
  }),
  hitPropsApi,
  context.api,
  table(
    "Drag",
    "",
    {
      new: fn(
        help("A new `Drag`, which pushes `count` tiles in a `Direction`. With no arguments it does not push."),
        [
          ["direction", optional(DIRECTION)],
          ["count", optional(WHOLE)],
        ],
        DRAG_RECORD.type,
        (_, direction = Direction.None, count = 0) => ({ direction, count }),
      ),
    },
    { None: field(help("A `Drag` that does not push."), DRAG_RECORD.type, () => NO_DRAG) },
  ),
  DRAG_RECORD.api,
];

// The global `Object`: the object whose script is running.

import { ArgumentError } from "../errors/script-error.ts";
import type { Property } from "../formats/tiled/model.ts";
import type { Game } from "../game/game.ts";
import { centreOf, overlaps } from "../geometry/box.ts";
import { Stopped } from "../movement/sweep.ts";
import {
  BOOLEAN,
  between,
  INTEGER,
  listOf,
  NUMBER,
  optional,
  STRING,
  shape,
  TABLE,
} from "../scripting/bindings/basic-types.ts";
import type { Api, Fn, Type } from "../scripting/bindings/declarations.ts";
import { OBJECT } from "../scripting/bindings/handle-types.ts";
import { help } from "../scripting/bindings/help.ts";
import { POINT } from "../scripting/bindings/record-types.ts";
import { VALUE } from "../scripting/bindings/value-types.ts";
import { pointsOf } from "../world/map-objects.ts";
import { propertyValue } from "../world/property-values.ts";
import { effect, field, fn, kept } from "./declare.ts";
import { WALKING_FUNCTIONS } from "./features.ts";
import { setMap } from "./map-changes.ts";
import { animationFunctions } from "./sprites.ts";
import { pushTextureOptions, TEXTURE_OPTIONS } from "./texture-options.ts";

const COLLISION_INFO = shape("CollisionInfo", {
  collides: [BOOLEAN, help("Whether the box would overlap something solid.")],
  semisolid: [BOOLEAN, help("Whether the box would overlap only one-way solids.")],
});

const MOVE_OPTIONS = shape("MoveOptions", {
  drop: [optional(BOOLEAN), help("True lets the object fall through one-way solids.")],
  nudge: [
    optional(between(0, 64)),
    help(
      "In a top-down game: how many pixels the object may be moved aside to get round a corner; by default 6, or less for a small object. 0 turns that off.",
    ),
  ],
});

const SIDES = [Stopped.left, Stopped.right, Stopped.up, Stopped.down];

const STOPPED: Type<number> = {
  ...shape("MoveResult", {
    left: [BOOLEAN, help("Whether something solid stopped the object going left.")],
    right: [BOOLEAN, help("Whether something solid stopped the object going right.")],
    up: [BOOLEAN, help("Whether something solid, such as a ceiling, stopped the object going up.")],
    down: [BOOLEAN, help("Whether the object was stopped going down: it has landed, or stands on the ground.")],
  }),
  read: INTEGER.read,
  push({ vm, metatables }, L, stopped) {
    const { sides } = metatables.shapes;
    vm.stack.pushTable(L, 0, SIDES.length);
    sides.addKeys(L);
    for (let i = 0; i < SIDES.length; i++) vm.heap.setBoolean(sides.slot(i), (stopped & SIDES[i]) !== 0);
  },
};

function propertyGetter(name: string, luaType: string, accepted: Property["type"][]): Fn {
  const returns = { ...VALUE, name: luaType, optional: true };
  return fn(
    help(
      `This object's Tiled property of type ${name} with this name; nil if it has none. One of another type is an error.`,
    ),
    [["key", STRING]],
    returns,
    (game, key) => {
      const { origin } = game.scripts.self;
      const property = origin?.source.properties.get(key);
      if (!origin || !property) return undefined;
      if (!accepted.includes(property.type)) {
        const getter = `get_prop_${property.type === "file" ? "string" : property.type}`;
        const advice = getter in ownObject.functions ? `Object.${getter}` : `Object.state["${key}"]`;
        throw new ArgumentError(`the property "${key}" has the type ${property.type}, not ${name}; use ${advice}`);
      }
      return propertyValue(game.world, property, origin.map);
    },
  );
}

/** The keys of `state` that mean something to the engine. */
const ENGINE_VARIABLES = [
  ...["collides", "semisolid", "collision_group", "collides_with", "depth", "visible", "behavior"],
  ...["pausable", "persistent", "remember", "velocity", "lifetime"],
  ...["renderer", "render_function", "sheet", "frame", "frame_width", "frame_height", "pose", "fps", "loop"],
  ...["flip_x", "flip_y", "tint", "opacity", "rotation", "scale", "anchor", "offset_x", "offset_y"],
];

const OTHER_CALLS: Record<string, string> = {
  get: "obj:get(name) is for another object; read your own global by its name",
  set: "obj:set(name, value) is for another object; assign your own global by its name",
  send: "obj:send(name, payload) is for another object; call your own on_message directly",
  is_deleted: "obj:is_deleted() is for another object, as on_collide and World give it",
};

const setField = (name: "state" | "texture_options") => (game: Game) => game.objectTable.replaceField(name, 3);

export const ownObject: Api = {
  name: "Object",
  doc: help("The object whose script is running. Call its functions with a dot."),
  globals: ["Object"],
  lookalikes: {
    ...Object.fromEntries(ENGINE_VARIABLES.map((name) => [name, `Object.state.${name}`])),
    x: "Object.position.x",
    y: "Object.position.y",
    pos: "Object.position",
    width: "Object.size.x",
    height: "Object.size.y",
    texture: "Object.texture_options.texture",
    color: "Object.state.tint",
    alpha: "Object.state.opacity",
    solid: "Object.state.collides",
    z_index: "Object.state.depth",
  },
  misuse: (name) => (Object.hasOwn(OTHER_CALLS, name) ? `Object has no ${name}: ${OTHER_CALLS[name]}` : undefined),
  fields: {
    id: kept(
      field(
        help(
          "This object's number, which is unique in the running game. An object that is created later has a higher one.",
        ),
        INTEGER,
        (game) => game.scripts.self.id,
      ),
    ),
    name: kept(
      field(help("The name of this object's folder in `level/objects`."), STRING, (game) => game.scripts.self.name),
    ),
    tiled_id: field(
      help("This object's id in Tiled, which is unique in its map and lasts across edits; nil if it was spawned."),
      optional(INTEGER),
      (game) => game.scripts.self.origin?.source.id,
    ),
    tiled_name: field(
      help("This object's name in Tiled, which may be empty; nil if it was spawned."),
      optional(STRING),
      (game) => game.scripts.self.origin?.source.name,
    ),
    position: field(
      help(
        "The top-left corner of this object's box, in pixels of the world. Changing it goes through walls, unlike `Object.move`. A Vec2 that you assign is copied.",
      ),
      POINT,
      undefined,
      (game, _, value) => game.objectTable.replaceVec2("position", value),
    ),
    size: field(
      help("The width and height of this object's box, in pixels. A spawned object's is (0, 0) until it is set."),
      POINT,
      undefined,
      (game, _, value) => game.objectTable.replaceVec2("size", value),
    ),
    state: field(
      help(
        "This object's variables: those of its `config.json`, overwritten by its Tiled properties. Scripts may store anything here, and other objects can read and change it.",
      ),
      { ...TABLE, name: "table<string, any>", push: (game, L) => game.objectTable.pushState(L, game.scripts.self) },
      () => 0,
      setField("state"),
    ),
    texture_options: kept(
      field(
        help(
          "A picture for this object. Once its `texture` is set, it is drawn at the object's position, unless there is a `draw` or a `state.renderer`.",
        ),
        {
          ...optional(TEXTURE_OPTIONS),
          optional: false,
          push: (game: Game, L) => pushTextureOptions(game, L, undefined),
        },
        () => undefined,
        setField("texture_options"),
      ),
    ),
  },
  functions: {
    move: effect(
      fn(
        help(
          "Moves this object by some pixels, sliding along solid tiles and objects and following slopes. Returns the sides on which it was stopped.",
        ),
        [
          ["dx", NUMBER],
          ["dy", NUMBER],
          ["options", optional(MOVE_OPTIONS)],
        ],
        STOPPED,
        (game, dx, dy, options) =>
          game.bodies.move(game.scripts.sync(), dx, dy, options?.drop === true, options?.nudge),
      ),
    ),
    ...WALKING_FUNCTIONS,
    get_center: fn(help("The middle of this object's box in the world, as a new Vec2."), [], POINT, (game) =>
      centreOf(game.scripts.sync()),
    ),
    get_points: fn(
      help(
        "The corners of this object's shape in Tiled, such as a polyline's points, where they are in the world now.",
      ),
      [],
      listOf(POINT),
      (game) => pointsOf(game.scripts.sync()),
    ),
    get_collision_info: fn(
      help("Whether this object's box would overlap something solid if its position were (x, y). Nothing moves."),
      [
        ["x", NUMBER],
        ["y", NUMBER],
      ],
      COLLISION_INFO,
      (game, x, y) => {
        const found = game.bodies.test(game.scripts.sync(), x, y);
        return { collides: found !== "nothing", semisolid: found === "oneWay" };
      },
    ),
    overlaps: fn(
      help("Whether this object's box overlaps another's now, whatever their collision groups. Touching edges do not."),
      [["obj", OBJECT]],
      BOOLEAN,
      (game, other) => overlaps(game.scripts.sync(), other),
    ),
    ...animationFunctions,
    get_prop_bool: propertyGetter("bool", "boolean", ["bool"]),
    get_prop_int: propertyGetter("int", "integer", ["int"]),
    get_prop_float: propertyGetter("float", "number", ["float"]),
    get_prop_string: propertyGetter("string or file", "string", ["string", "file"]),
    get_prop_color: propertyGetter("color", "Color", ["color"]),
    set_map: setMap,
    delete: effect(
      fn(
        help("Takes this object out of the game, and calls its `on_delete`. The running callback goes on to its end."),
        [],
        undefined,
        (game) => game.lifecycle.delete(game.scripts.self),
      ),
    ),
  },
};

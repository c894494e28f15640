// Keeps the look and the light of each object that has one. They are read from its variables before a frame, and only
// if those have changed. An object with no script has them from its properties in Tiled.

import { enlarge } from "../../geometry/typed-arrays.ts";
import { fieldNamed, Name } from "../../lua/fields.ts";
import type { Vm } from "../../lua/vm.ts";
import type { ObjectConfigs } from "../../project/object-configs.ts";
import { fileOfVariable } from "../../project/object-configs.ts";
import type { Keys } from "../../scripting/keys.ts";
import type { ObjectTable } from "../../scripting/object-table.ts";
import type { TableViews } from "../../scripting/views/table-views.ts";
import { describeObject, type GameObject } from "../../world/game-object.ts";
import { propertyEntries } from "../../world/property-values.ts";
import type { World } from "../../world/world.ts";
import type { Look } from "../look.ts";
import { type Settings, TableSettings, ValueSettings } from "../sprites/settings.ts";
import type { LookMistakes } from "./look-mistakes.ts";
import { type Light, readLight } from "./read-light.ts";
import { LOOK_KEYS, type LookParts, type LookSource, readLook } from "./read-look.ts";

/** An object that has none of these variables has neither a look nor a light. */
const TELLING_KEYS = [...Object.values(LOOK_KEYS), new Name("light")];

export interface ObjectLookParts extends LookParts {
  vm: Vm;
  keys: Keys;
  world: World;
  configs: ObjectConfigs;
  objectTable: ObjectTable;
  views: TableViews;
  mistakes: LookMistakes;
}

export class ObjectLooks {
  /** Some of these objects may have been deleted: the next `refresh` drops them. */
  readonly lights = new Map<GameObject, Light>();
  private readonly looks = new Map<GameObject, Look>();
  /** The objects that have changed since the last frame, and for each slot the id of the one that is in that list. */
  private readonly stale: GameObject[] = [];
  private staleIds = new Int32Array(0);

  constructor(
    private readonly parts: ObjectLookParts,
    private readonly isOn: boolean,
  ) {}

  /** Call it whenever anything may have changed in an object's variables. */
  markChanged(object: GameObject): void {
    const { slot, id } = object;
    if (!this.isOn || slot < 0 || this.staleIds[slot] === id) return;
    this.staleIds = enlarge(this.staleIds, slot + 1);
    this.staleIds[slot] = id;
    this.stale.push(object);
  }

  /** Reads every object again. Call it after a restore, and when the manifest has changed. */
  reset(): void {
    this.looks.clear();
    this.lights.clear();
    this.stale.length = 0;
    this.staleIds.fill(0);
    for (const object of this.parts.world.objects.all.values()) this.markChanged(object);
  }

  refresh(): void {
    for (const object of this.stale) if (object.life !== "deleted") this.read(object);
    if (this.stale.length > 0) this.staleIds.fill(0);
    this.stale.length = 0;
    for (const all of [this.looks, this.lights])
      for (const object of all.keys()) if (object.life === "deleted") all.delete(object);
  }

  lookOf(object: GameObject): Look | undefined {
    return this.looks.size === 0 ? undefined : this.looks.get(object);
  }

  /** An object's variables, if any of these is among them. Use them before Lua next runs. */
  variablesWith({ state, origin }: GameObject, wanted: readonly Name[]): Settings | undefined {
    const { vm, keys, world, objectTable } = this.parts;
    if (state === 0) {
      const has = origin && wanted.some(({ text }) => origin.source.properties.has(text));
      return has ? new ValueSettings(new Map(propertyEntries(world, origin.source.properties, origin.map))) : undefined;
    }
    const table = objectTable.table(state, keys.state);
    if (table === 0) return undefined;
    for (const name of wanted)
      if (!vm.heap.isNil(fieldNamed(vm.heap, state, table, name))) return new TableSettings(this.parts, state, table);
    return undefined;
  }

  private read(object: GameObject): void {
    const settings = this.variablesWith(object, TELLING_KEYS);
    const source = settings && this.sourceOf(object, settings);
    const look = source && readLook(this.parts, source)?.look;
    const light = source && readLight(source);
    if (look) this.looks.set(object, look);
    else if (this.looks.size > 0) this.looks.delete(object);
    if (light) this.lights.set(object, light);
    else if (this.lights.size > 0) this.lights.delete(object);
  }

  private sourceOf(object: GameObject, settings: Settings): LookSource {
    const { configs, mistakes } = this.parts;
    return {
      settings,
      folderOf: () => object.folder,
      canChain: false,
      onMistake({ message }, name) {
        const where = {
          file: fileOfVariable(configs, object, name.text, settings.get(name)),
          context: `in the variables of ${describeObject(object)}`,
        };
        mistakes.ofVariable(message, settings, name, where);
      },
    };
  }
}

// A picture of a map or world with no game running, as Tiled would export it.

import { type Problem, warning } from "../errors/problem.ts";
import { suggest } from "../errors/suggestion.ts";
import { editionOf } from "../formats/config/edition.ts";
import { isWorldFile } from "../formats/config/first-map.ts";
import type { FileSource } from "../formats/files/source.ts";
import type { Box } from "../geometry/box.ts";
import { unionOf } from "../geometry/box.ts";
import { MapStore } from "../project/map-store.ts";
import { createObject } from "../world/game-object.ts";
import { placements } from "../world/map-objects.ts";
import { type PlacedMap, placeMap, setTerrain, shownLayers } from "../world/placed-map.ts";
import { createWorld } from "../world/world.ts";
import { DrawList } from "./draw-list.ts";
import { DrawOrder } from "./draw-order.ts";
import { drawPlacedPicture, placedPictureBounds } from "./placed-picture.ts";
import { TextureRegistry } from "./texture-registry.ts";

export class StaticMap {
  readonly textures = new TextureRegistry();
  private readonly world = createWorld();
  private readonly list = new DrawList(this.textures);
  private readonly order = new DrawOrder();

  private constructor(private readonly isWorld: boolean) {}

  static async load(
    source: FileSource,
    path: string,
    hidden: string[],
    report: (problem: Problem) => void,
  ): Promise<StaticMap> {
    const picture = new StaticMap(isWorldFile(path));
    const store = new MapStore(source, report);
    const names = new Set<string>();
    for (const entry of await store.layout(path)) {
      const placed = placeMap(entry.path, entry.bounds, entry);
      const terrain = await store.terrain(entry.path);
      setTerrain(placed, terrain);
      placed.active = true;
      terrain.map.layers.forEach(({ name }, index) => {
        names.add(name);
        // Tiled's own rasterizer ignores letter case here.
        if (hidden.some((it) => it.toLowerCase() === name.toLowerCase())) placed.layers[index].visible = false;
      });
      for (const image of terrain.images) picture.textures.wanted.add(picture.textures.idOf(image));
      picture.addObjects(placed, picture.world.maps.push(placed) - 1);
    }
    for (const name of hidden.filter((it) => ![...names].some((known) => known.toLowerCase() === it.toLowerCase()))) {
      report(warning({ file: path }, `there is no layer "${name}" to hide; ${suggest(name, names)}`));
    }
    return picture;
  }

  /** The maps' own area; for a single map, grown by its layers' offsets. */
  get bounds(): Box {
    const { maps } = this.world;
    // An isometric grid of odd size ends on half pixels, which Tiled leaves out.
    const areas = maps.map(({ bounds: { x, y, width, height } }) => ({
      x: Math.ceil(x),
      y: Math.floor(y),
      width: Math.max(1, Math.floor(width)),
      height: Math.max(1, Math.floor(height)),
    }));
    const [first] = areas;
    const layers = maps[0].terrain?.map.layers ?? [];
    const looks = this.isWorld ? [] : shownLayers(maps[0]).filter((_, index) => layers[index].kind !== "group");
    const shifted = looks.map(({ offset }) => ({ ...first, x: first.x + offset.x, y: first.y + offset.y }));
    const { x, y, width, height } = unionOf([...areas, ...shifted]);
    const [left, top] = [Math.floor(x), Math.floor(y)];
    return { x: left, y: top, width: Math.ceil(x + width) - left, height: Math.ceil(y + height) - top };
  }

  draw(box: Box): DrawList {
    const { list, world } = this;
    list.clear(box);
    this.order.draw(world, { box, zoom: 1, isExport: true, edition: editionOf(1) }, list, {
      paint: (object, { x, y }) => drawPlacedPicture(object, list, object.x - x, object.y - y),
    });
    return list;
  }

  private addObjects(placed: PlacedMap, map: number): void {
    const { world } = this;
    for (const { layer, origin } of placements(placed, map)) {
      const object = {
        ...createObject(world.nextId++, "", "", origin.box),
        origin,
        map,
        layer,
        visible: origin.source.visible,
      };
      const picture = placedPictureBounds(object);
      if (!picture) continue;
      world.objects.add(object);
      world.objects.setPictureBounds(
        object,
        picture.x,
        picture.y,
        picture.x + picture.width,
        picture.y + picture.height,
      );
    }
  }
}

import Phaser from "phaser";
import {
  type Contender,
  isWall,
  placeInRoom,
  ROOM,
  type Scene,
  SPRITE_SIZE,
  showOnly,
  speed,
  TILE,
  tileOfMap,
  urlOfFile,
  VIEW,
  waitForPixels,
} from "./scene.ts";

const FRAME_MS = 1000 / 60;
const MAP_LAYERS = 4;

/** Fills the stage, and returns what to do on each frame. */
type Builder = (stage: Phaser.Scene, count: number) => () => void;

let hits = 0;

function addLayer(stage: Phaser.Scene, columns: number, rows: number, tileAt: (column: number, row: number) => number) {
  const data = Array.from({ length: rows }, (_, row) =>
    Array.from({ length: columns }, (_, column) => tileAt(column, row)),
  );
  const map = stage.make.tilemap({ data, tileWidth: TILE, tileHeight: TILE });
  const tileset = map.addTilesetImage("tiles");
  const layer = tileset && map.createLayer(0, tileset);
  if (!layer) throw new Error("Phaser made no layer");
  return layer;
}

const sprites: Builder = (stage, count) => {
  const all = Array.from({ length: count }, () => {
    const sprite = stage.add.image(Math.random() * VIEW.width, Math.random() * VIEW.height, "sprite").setOrigin(0);
    return { sprite, vx: speed(), vy: speed() };
  });
  return () => {
    for (const it of all) {
      const { sprite } = it;
      if (sprite.x + it.vx < 0 || sprite.x + it.vx > VIEW.width - SPRITE_SIZE) it.vx = -it.vx;
      else sprite.x += it.vx;
      if (sprite.y + it.vy < 0 || sprite.y + it.vy > VIEW.height - SPRITE_SIZE) it.vy = -it.vy;
      else sprite.y += it.vy;
    }
  };
};

const collisions: Builder = (stage, count) => {
  const walls = addLayer(stage, ROOM.columns, ROOM.rows, (column, row) => (isWall(column, row) ? 0 : -1));
  walls.setCollision(0);
  const group = stage.physics.add.group();
  for (let index = 0; index < count; index++) {
    const { x, y } = placeInRoom(index);
    group
      .create(x, y, "sprite")
      .setOrigin(0)
      .setBounce(1)
      .setVelocity(speed() * 60, speed() * 60);
  }
  stage.physics.add.collider(group, walls);
  stage.physics.add.overlap(group, group, () => void hits++);
  return () => {};
};

/** `count` is its side in cells. */
const map: Builder = (stage, count) => {
  for (let layer = 0; layer < MAP_LAYERS; layer++)
    addLayer(stage, count, count, (column, row) => tileOfMap(row * count + column, layer));
  let ticks = 0;
  return () =>
    stage.cameras.main.setScroll(
      (count * TILE - VIEW.width) / 2 + 4000 * Math.sin(++ticks / 1000),
      (count * TILE - VIEW.height) / 2,
    );
};

const BUILDERS: Record<string, Builder> = { sprites, collisions, map };

export async function start(scene: Scene): Promise<Contender> {
  const [spriteUrl, tilesUrl] = await Promise.all(
    ["sprite", "tiles"].map((name) => urlOfFile(scene, `assets/${name}.png`)),
  );
  let update = (): void => {};
  const game = await new Promise<Phaser.Game>((resolve) => {
    new Phaser.Game({
      ...VIEW,
      type: Phaser.WEBGL,
      pixelArt: true,
      banner: false,
      audio: { noAudio: true },
      loader: { imageLoadType: "HTMLImageElement" },
      physics: scene.name === "collisions" ? { default: "arcade", arcade: { fixedStep: false } } : undefined,
      scene: {
        preload(this: Phaser.Scene) {
          this.load.image("sprite", spriteUrl).image("tiles", tilesUrl);
        },
        create(this: Phaser.Scene) {
          update = BUILDERS[scene.name](this, scene.count);
          resolve(this.game);
        },
        update: () => update(),
      },
    });
  });
  game.loop.stop();
  let time = 0;
  return {
    show: () => showOnly(game.canvas),
    frame() {
      hits = 0;
      time += FRAME_MS;
      game.step(time, FRAME_MS);
    },
    settle: () => waitForPixels((game.renderer as Phaser.Renderer.WebGL.WebGLRenderer).gl),
    facts: () => ({ drawCalls: 0, quads: 0, luaBytes: 0, hits }),
  };
}

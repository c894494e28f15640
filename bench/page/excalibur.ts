import * as ex from "excalibur";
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
  urlOfFile,
  VIEW,
  waitForPixels,
} from "./scene.ts";

const FRAME_MS = 1000 / 60;

class Bouncer extends ex.Actor {
  private vx = speed();
  private vy = speed();

  override onPreUpdate(): void {
    const { pos } = this;
    if (pos.x + this.vx < 0 || pos.x + this.vx > VIEW.width - SPRITE_SIZE) this.vx = -this.vx;
    else pos.x += this.vx;
    if (pos.y + this.vy < 0 || pos.y + this.vy > VIEW.height - SPRITE_SIZE) this.vy = -this.vy;
    else pos.y += this.vy;
  }
}

let hits = 0;

/** Walls turn it back. Other actors are noticed, and passed through. */
class Roamer extends ex.Actor {
  private readonly heading = ex.vec(speed() * 60, speed() * 60);

  override onPreUpdate(): void {
    this.vel.setTo(this.heading.x, this.heading.y);
  }

  override onPreCollisionResolve(
    _self: ex.Collider,
    other: ex.Collider,
    side: ex.Side,
    contact: ex.CollisionContact,
  ): void {
    const { heading } = this;
    if (other.owner instanceof Roamer) {
      hits++;
      contact.cancel();
    } else if (side === ex.Side.Left || side === ex.Side.Right)
      heading.x = Math.abs(heading.x) * (side === ex.Side.Left ? 1 : -1);
    else heading.y = Math.abs(heading.y) * (side === ex.Side.Top ? 1 : -1);
  }
}

export async function start(scene: Scene): Promise<Contender> {
  const hasCollisions = scene.name === "collisions";
  const canvasElement = document.body.appendChild(document.createElement("canvas"));
  const engine = new ex.Engine({
    canvasElement,
    ...VIEW,
    antialiasing: false,
    suppressPlayButton: true,
    suppressConsoleBootMessage: true,
    physics: hasCollisions,
    configurePerformanceCanvas2DFallback: { allow: false },
  });
  const clock = engine.debug.useTestClock();
  const [sprite, tiles] = await Promise.all(
    ["sprite", "tiles"].map(async (name) => new ex.ImageSource(await urlOfFile(scene, `assets/${name}.png`))),
  );
  await Promise.all([sprite.load(), tiles.load()]);
  const picture = sprite.toSprite();
  for (let index = 0; index < scene.count; index++) {
    const box = { width: SPRITE_SIZE, height: SPRITE_SIZE, anchor: ex.Vector.Zero };
    const actor = hasCollisions
      ? new Roamer({ ...box, ...placeInRoom(index), collisionType: ex.CollisionType.Active })
      : new Bouncer({
          ...box,
          x: Math.random() * VIEW.width,
          y: Math.random() * VIEW.height,
          collisionType: ex.CollisionType.PreventCollision,
        });
    actor.graphics.use(picture);
    engine.add(actor);
  }
  if (hasCollisions) {
    const map = new ex.TileMap({ ...ROOM, tileWidth: TILE, tileHeight: TILE });
    const wall = new ex.Sprite({ image: tiles, sourceView: { x: 0, y: 0, width: TILE, height: TILE } });
    for (const tile of map.tiles.filter(({ x, y }) => isWall(x, y))) {
      tile.isSolid = true;
      tile.addGraphic(wall);
    }
    engine.add(map);
  }
  await engine.start();
  const gl = canvasElement.getContext("webgl2");
  if (!gl) throw new Error("Excalibur is not drawing with WebGL");
  return {
    show: () => showOnly(canvasElement),
    frame() {
      hits = 0;
      clock.step(FRAME_MS);
    },
    settle: () => waitForPixels(gl),
    facts: () => ({
      drawCalls: engine.stats.currFrame.graphics.drawCalls,
      quads: engine.stats.currFrame.graphics.drawnImages,
      luaBytes: 0,
      hits,
    }),
  };
}

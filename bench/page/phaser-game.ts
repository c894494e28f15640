// A whole Phaser game that shows a map, for the time to the first frame.

import Phaser from "phaser";
import { VIEW } from "./scene.ts";

new Phaser.Game({
  ...VIEW,
  type: Phaser.WEBGL,
  pixelArt: true,
  banner: false,
  scene: {
    preload(this: Phaser.Scene) {
      this.load.tilemapTiledJSON("map", "level/main.tmj").image("tiles", "assets/tiles.png");
    },
    create(this: Phaser.Scene) {
      const map = this.make.tilemap({ key: "map" });
      const tileset = map.addTilesetImage("tiles");
      for (const index of map.layers.keys()) if (tileset) map.createLayer(index, tileset);
      this.game.events.once(Phaser.Core.Events.POST_RENDER, () => console.log("drawn"));
    },
  },
});

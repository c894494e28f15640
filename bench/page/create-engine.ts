// wasmoon's high-level API: an engine for each object, with `Object` a proxied JavaScript object. It draws nothing.

import { LuaFactory } from "wasmoon";
import luaUrl from "wasmoon/dist/glue.wasm?url";
import { BOUNCE, type Contender, type Scene, VIEW } from "./scene.ts";

export async function start({ count }: Scene): Promise<Contender> {
  const factory = new LuaFactory(luaUrl);
  const ticks: (() => void)[] = [];
  while (ticks.length < count) {
    const engine = await factory.createEngine();
    engine.global.set("Object", { position: { x: Math.random() * VIEW.width, y: Math.random() * VIEW.height } });
    engine.doStringSync(BOUNCE);
    ticks.push(engine.global.get("tick"));
  }
  return {
    frame() {
      for (const tick of ticks) tick();
    },
  };
}

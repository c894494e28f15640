// The least that a Lua state for each object can cost through wasmoon's raw exports: a protected call with
// the count hook on, and x and y read back with `lua_getfield`. It draws nothing.

import { LuaFactory } from "wasmoon";
import luaUrl from "wasmoon/dist/glue.wasm?url";
import { BOUNCE, type Contender, type Scene, VIEW } from "./scene.ts";

type Exports = Record<`_${string}`, (...args: number[]) => number>;

const LIBRARIES = ["string", "table", "math", "utf8", "coroutine"];
const HOOK_MASK_COUNT = 8;

export async function start({ name, count }: Scene): Promise<Contender> {
  const { module } = await new LuaFactory(luaUrl).getLuaModule();
  const c = module as unknown as Exports;
  const text = (value: string): number => module.stringToNewUTF8(value);
  const [tick, object, position, x, y] = ["tick", "Object", "position", "x", "y"].map(text);
  const names = LIBRARIES.map(text);
  const openers = LIBRARIES.map((library) => c[`_luaopen_${library}`]);
  const at = `x = math.random() * ${VIEW.width}, y = math.random() * ${VIEW.height}`;
  const script = text(`Object = { position = { ${at} } }\n${BOUNCE}`);
  const hook = module.addFunction(() => {}, "vii");
  const check = (status: number): void => {
    if (status !== 0) throw new Error(`the bare loop's script failed with status ${status}`);
  };

  const open = (): number => {
    const L = c._luaL_newstate();
    c._luaopen_base(L);
    openers.forEach((opener, index) => {
      opener(L);
      c._lua_setglobal(L, names[index]);
    });
    c._lua_settop(L, 0);
    return L;
  };
  if (name === "bullets") {
    return {
      frame() {
        for (let i = 0; i < count; i++) c._lua_close(open());
      },
    };
  }

  const states = Array.from({ length: count }, () => {
    const L = open();
    c._lua_sethook(L, hook, HOOK_MASK_COUNT, 1000);
    check(c._luaL_loadstring(L, script) || c._lua_pcallk(L, 0, 0, 0, 0, 0));
    return L;
  });
  const positions = new Float64Array(count * 2);

  return {
    frame() {
      for (let i = 0; i < count; i++) {
        const L = states[i];
        c._lua_getglobal(L, tick);
        check(c._lua_pcallk(L, 0, 0, 0, 0, 0));
        c._lua_getglobal(L, object);
        c._lua_getfield(L, -1, position);
        c._lua_getfield(L, -1, x);
        c._lua_getfield(L, -2, y);
        positions[i * 2] = c._lua_tonumberx(L, -2, 0);
        positions[i * 2 + 1] = c._lua_tonumberx(L, -1, 0);
        c._lua_settop(L, 0);
      }
    },
  };
}

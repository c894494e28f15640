// Fills new tables that always have the same keys, such as a `Rect`. Lua makes the first one, and the rest get a copy
// of its nodes, which spares a call into wasm and a search for each key. The result is what Lua would have made.

import type { Key } from "./heap.ts";
import {
  MARK_WHITES,
  NODE_KEY,
  NODE_KEY_TAG,
  NODE_NEXT,
  OBJECT_MARK,
  TABLE_FLAGS,
  TABLE_LAST_FREE,
  TABLE_NODES,
  Tag,
} from "./layout.ts";
import type { Vm } from "./vm.ts";
import type { Thread } from "./wasm.ts";

export class TableShape {
  /** For each key: the offset of its node, and that node's link to the next. Then the offset of the last free node. */
  private readonly layout: number[] = [];
  private flags = 0;
  private nodes = 0;

  constructor(
    private readonly vm: Vm,
    readonly keys: readonly Key[],
  ) {}

  /**
   * Gives its keys to the table on top of the stack, which was just made with room for them. Straight afterwards, put a
   * number or a boolean in the `slot` of each.
   */
  addKeys(L: Thread): void {
    const { keys, layout } = this;
    const { c, heap, stack } = this.vm;
    const { i32, u8 } = heap;
    const table = heap.word(stack.slot(L, -1));
    const state = stack.stateOf(L);
    const nodes = heap.word(table + TABLE_NODES);
    this.nodes = nodes;
    // The collector must hear of new keys in a table that it has already seen.
    if (layout.length === 0 || (u8[table + OBJECT_MARK] & MARK_WHITES) === 0) {
      for (const key of keys) {
        stack.pushKey(L, key);
        stack.pushBoolean(L, false);
        c.lua_rawset(L, -3);
      }
      const slots = keys.map((key) => heap.field(state, table, key));
      layout.length = 0;
      layout.push(
        ...slots.flatMap((slot) => [slot - nodes, heap.word(slot + NODE_NEXT)]),
        heap.word(table + TABLE_LAST_FREE) - nodes,
      );
      this.flags = u8[table + TABLE_FLAGS];
      return;
    }
    for (let i = 0; i < keys.length; i++) {
      const node = nodes + layout[i * 2];
      u8[node + NODE_KEY_TAG] = Tag.shortString;
      i32[(node + NODE_KEY) >> 2] = state + keys[i].offset;
      i32[(node + NODE_NEXT) >> 2] = layout[i * 2 + 1];
    }
    i32[(table + TABLE_LAST_FREE) >> 2] = nodes + layout[keys.length * 2];
    u8[table + TABLE_FLAGS] = this.flags;
    // Both ways must leave the same above the top: see `Stack`.
    stack.pushKey(L, keys[keys.length - 1]);
    stack.pushBoolean(L, false);
    stack.pop(L, 2);
  }

  /** The slot for the key with this index, in the table that was last given its keys. */
  slot(index: number): number {
    return this.nodes + this.layout[index * 2];
  }
}

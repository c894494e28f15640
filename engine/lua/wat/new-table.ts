// Makes a table with two nodes, for `vectors.ts`. It does what `lua_createtable` does, which is slower because it is
// ready for any size. After an edit, run `npm run assemble`.

import {
  COLLECTABLE,
  FLAGS_NEW,
  GLOBAL_ALLOCATOR,
  GLOBAL_ALLOCATOR_DATA,
  GLOBAL_GC_DEBT,
  GLOBAL_OBJECTS,
  GLOBAL_WHITE,
  MAIN_TO_GLOBAL,
  MARK_WHITES,
  NODE_BYTES,
  NODE_NEXT,
  OBJECT_MARK,
  OBJECT_NEXT,
  OBJECT_TAG,
  SLOT_BYTES,
  SLOT_TAG,
  TABLE_ARRAY,
  TABLE_BYTES,
  TABLE_FLAGS,
  TABLE_LAST_FREE,
  TABLE_LIMIT,
  TABLE_LOG_NODES,
  TABLE_NODES,
  Tag,
  THREAD_GLOBAL,
  THREAD_TOP,
} from "../layout.ts";
import { UNASKED_BYTES } from "../running-call.ts";
import { STATE_USED_BYTES } from "../states.ts";

const BYTES = TABLE_BYTES + 2 * NODE_BYTES;

const shared = (offset: number): string => `offset=${offset} (local.get $shared)`;
const table = (offset: number): string => `offset=${offset} (local.get $table)`;
const allocate = (old: string, oldSize: number, size: number): string =>
  `(call $allocate (i32.load ${shared(GLOBAL_ALLOCATOR_DATA)}) ${old} (i32.const ${oldSize}) (i32.const ${size}))`;

export const NEW_TABLE_IMPORTS = `
  ;; The usual allocator, and its function pointer.
  (import "own" "allocate" (func $allocate (param i32 i32 i32 i32) (result i32)))
  (import "own" "allocator" (global $allocator i32))
  (import "lua" "lua_createtable" (func $createTable (param i32 i32 i32)))`;

export const NEW_TABLE_FUNCTION = `
  ;; Pushes the table and returns it. The caller must fill both nodes, and set the metatable.
  (func $newTable (param $L i32) (result i32)
    (local $shared i32) (local $table i32) (local $nodes i32) (local $debt i32) (local $top i32)
    (local.set $shared (i32.load offset=${THREAD_GLOBAL} (local.get $L)))
    (local.set $debt (i32.add (i32.load ${shared(GLOBAL_GC_DEBT)}) (i32.const ${BYTES})))
    ;; Lua makes the table itself if it would then collect garbage, if the memory may be refused, or with another allocator.
    (block $byLua
      (br_if $byLua (i32.ne (i32.load ${shared(GLOBAL_ALLOCATOR)}) (global.get $allocator)))
      (br_if $byLua (i32.gt_s (local.get $debt) (i32.const 0)))
      (br_if $byLua
        (i32.ge_u
          (i32.add (i32.load (i32.add (local.get $shared) (i32.const ${STATE_USED_BYTES - MAIN_TO_GLOBAL}))) (i32.const ${BYTES}))
          (i32.load (i32.const ${UNASKED_BYTES}))))
      (br_if $byLua (i32.eqz (local.tee $table ${allocate("(i32.const 0)", 0, TABLE_BYTES)})))
      (if (i32.eqz (local.tee $nodes ${allocate("(i32.const 0)", 0, 2 * NODE_BYTES)}))
        (then (drop ${allocate("(local.get $table)", TABLE_BYTES, 0)}) (br $byLua)))
      (i32.store ${shared(GLOBAL_GC_DEBT)} (local.get $debt))
      (i32.store ${table(OBJECT_NEXT)} (i32.load ${shared(GLOBAL_OBJECTS)}))
      (i32.store ${shared(GLOBAL_OBJECTS)} (local.get $table))
      (i32.store8 ${table(OBJECT_TAG)} (i32.const ${Tag.table & ~COLLECTABLE}))
      (i32.store8 ${table(OBJECT_MARK)} (i32.and (i32.load8_u ${shared(GLOBAL_WHITE)}) (i32.const ${MARK_WHITES})))
      (i32.store8 ${table(TABLE_FLAGS)} (i32.const ${FLAGS_NEW}))
      (i32.store8 ${table(TABLE_LOG_NODES)} (i32.const 1))
      (i32.store ${table(TABLE_LIMIT)} (i32.const 0))
      (i32.store ${table(TABLE_ARRAY)} (i32.const 0))
      (i32.store ${table(TABLE_NODES)} (local.get $nodes))
      (i32.store ${table(TABLE_LAST_FREE)} (i32.add (local.get $nodes) (i32.const ${2 * NODE_BYTES})))
      (i32.store offset=${NODE_NEXT} (local.get $nodes) (i32.const 0))
      (i32.store offset=${NODE_BYTES + NODE_NEXT} (local.get $nodes) (i32.const 0))
      (i32.store (local.tee $top (i32.load offset=${THREAD_TOP} (local.get $L))) (local.get $table))
      (i32.store8 offset=${SLOT_TAG} (local.get $top) (i32.const ${Tag.table}))
      (i32.store offset=${THREAD_TOP} (local.get $L) (i32.add (local.get $top) (i32.const ${SLOT_BYTES})))
      (return (local.get $table)))
    (call $createTable (local.get $L) (i32.const 0) (i32.const 2))
    (i32.load (i32.sub (i32.load offset=${THREAD_TOP} (local.get $L)) (i32.const ${SLOT_BYTES}))))`;

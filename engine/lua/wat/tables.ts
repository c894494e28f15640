// Functions that the engine's wasm modules share, to read Lua's tables. After an edit, run `npm run assemble`.

import {
  NODE_BYTES,
  NODE_KEY,
  NODE_KEY_TAG,
  NODE_NEXT,
  SLOT_TAG,
  STRING_HASH,
  TABLE_LOG_NODES,
  TABLE_NODES,
  Tag,
} from "../layout.ts";

/** Whether the slot that an expression gives has this tag. */
export const hasTag = (slot: string, tag: number): string =>
  `(i32.eq (i32.load8_u offset=${SLOT_TAG} ${slot}) (i32.const ${tag}))`;

/** The node at which a table's search for a string starts. */
export const firstNode = (table: string, key: string): string => `(i32.add (i32.load offset=${TABLE_NODES} ${table})
  (i32.mul (i32.const ${NODE_BYTES})
    (i32.and (i32.load offset=${STRING_HASH} ${key})
      (i32.sub (i32.shl (i32.const 1) (i32.load8_u offset=${TABLE_LOG_NODES} ${table})) (i32.const 1)))))`;

export const TABLE_FUNCTIONS = `
  ;; As Heap.field: the slot of table[key] for a short string, or 0, which reads as nil.
  (func $field (param $table i32) (param $key i32) (result i32)
    (local $node i32) (local $next i32)
    (local.set $node ${firstNode("(local.get $table)", "(local.get $key)")})
    (loop $search
      (if (i32.eq (i32.load offset=${NODE_KEY} (local.get $node)) (local.get $key))
        (then
          (if (i32.eq (i32.load8_u offset=${NODE_KEY_TAG} (local.get $node)) (i32.const ${Tag.shortString}))
            (then (return (local.get $node))))))
      (local.set $next (i32.load offset=${NODE_NEXT} (local.get $node)))
      (local.set $node (i32.add (local.get $node) (i32.mul (local.get $next) (i32.const ${NODE_BYTES}))))
      (br_if $search (local.get $next)))
    (i32.const 0))

  ;; The number in a slot, or NaN.
  (func $number (param $slot i32) (result f64)
    (if ${hasTag("(local.get $slot)", Tag.float)} (then (return (f64.load (local.get $slot)))))
    (select (f64.convert_i64_s (i64.load (local.get $slot))) (f64.const nan) ${hasTag("(local.get $slot)", Tag.integer)}))`;

// What `../object-watch.ts` reads after every call into a script, in WebAssembly's text format. JavaScript would check
// its bounds at each word. After an edit, run `npm run assemble`.

import { NAME_MARKS } from "../fields.ts";
import {
  FLAG_INEXACT_LIMIT,
  NODE_BYTES,
  NODE_KEY,
  NODE_KEY_TAG,
  SLOT_BYTES,
  SLOT_TAG,
  STRING_HASH,
  TABLE_ARRAY,
  TABLE_FLAGS,
  TABLE_LIMIT,
  TABLE_LOG_NODES,
  TABLE_NODES,
  Tag,
  TYPE_MASK,
} from "../layout.ts";
import { READING } from "../running-call.ts";
import { hasTag, TABLE_FUNCTIONS } from "./tables.ts";

/** A larger table always counts as changed, since no budget pays for the pass over it. */
const MAX_BYTES = 128 * NODE_BYTES;
/** Which fields of a table count: all of them, or those whose names have ever been looked up with `fieldNamed`. */
const Watched = { all: 1, usedNames: 2 } as const;
const MULTIPLIER = "0x9e3779b97f4a7c15";

const OFFSETS = ["fields", "x", "y", "position", "size", "state", "texture_options"];

const tagIs = (tag: number): string => `(i32.eq (local.get $tag) (i32.const ${tag}))`;
const typeIs = (tag: number): string =>
  `(i32.eq (i32.and (local.get $tag) (i32.const ${TYPE_MASK})) (i32.const ${tag & TYPE_MASK}))`;

export const OBJECT_WATCH_TEXT = `(module
  (import "lua" "memory" (memory 0))
  (import "own" "names" (table $names 0 externref))
  ;; Distances from a main thread: of the table of Object's fields, and of the strings that name them.
  ${OFFSETS.map((name) => `(import "own" "${name}" (global $${name} i32))`).join("\n")}
  (global $doubts (mut i64) (i64.const 0))
  ${TABLE_FUNCTIONS}

  ;; The table in one of Object's fields, or 0.
  (func $tableIn (param $state i32) (param $key i32) (result i32)
    (local.set $key
      (call $field (i32.add (local.get $state) (global.get $fields)) (i32.add (local.get $state) (local.get $key))))
    (select (i32.load (local.get $key)) (i32.const 0) ${hasTag("(local.get $key)", Tag.table)}))

  (func $readVector (param $state i32) (param $key i32) (param $to i32)
    (local $table i32)
    (if (local.tee $table (call $tableIn (local.get $state) (local.get $key)))
      (then
        ${["x", "y"]
          .map(
            (axis, index) => `(f64.store offset=${index * 8} (local.get $to)
          (call $number (call $field (local.get $table) (i32.add (local.get $state) (global.get $${axis})))))`,
          )
          .join("\n")})
      (else (f64.store (local.get $to) (f64.const nan)))))

  (func $hashField (param $state i32) (param $key i32) (param $watched i32) (param $ignoredA i32) (param $ignoredB i32) (result i32)
    (if (local.tee $key (call $tableIn (local.get $state) (local.get $key)))
      (then
        (f64.store (i32.const ${READING + 32})
          (f64.convert_i64_s (call $hash (local.get $key) (local.get $watched) (local.get $ignoredA) (local.get $ignoredB))))))
    (local.get $key))

  (func (export "readObject") (param $state i32) (result i32)
    (call $readVector (local.get $state) (global.get $position) (i32.const ${READING}))
    (call $readVector (local.get $state) (global.get $size) (i32.const ${READING + 16}))
    (call $hashField (local.get $state) (global.get $state) (i32.const ${Watched.usedNames}) (i32.const 0) (i32.const 0)))

  (func (export "readOptions") (param $state i32) (param $ignoredA i32) (param $ignoredB i32) (result i32)
    (call $hashField (local.get $state) (global.get $texture_options) (i32.const ${Watched.all}) (local.get $ignoredA) (local.get $ignoredB)))

  ;; $watched is a Watched, or 0 for a table inside the watched one.
  (func $hash (param $table i32) (param $watched i32) (param $ignoredA i32) (param $ignoredB i32) (result i64)
    (local $slot i32) (local $bytes i32) (local $step i32) (local $tag i32) (local $key i32) (local $value i64) (local $hash i64)
    (local.set $slot (i32.load offset=${TABLE_NODES} (local.get $table)))
    (local.set $step (i32.const ${NODE_BYTES}))
    (local.set $bytes (i32.shl (i32.const ${NODE_BYTES}) (i32.load8_u offset=${TABLE_LOG_NODES} (local.get $table))))
    (block $done
      (block $doubt
        (loop $slots
          (br_if $doubt (i32.gt_u (local.get $bytes) (i32.const ${MAX_BYTES})))
          (block $next
            (local.set $tag (i32.load8_u offset=${SLOT_TAG} (local.get $slot)))
            (br_if $next ${typeIs(Tag.nil)})

            (if (i32.eq (local.get $step) (i32.const ${NODE_BYTES}))
              (then
                (local.set $key (i32.load offset=${NODE_KEY} (local.get $slot)))
                (if (i32.ne (i32.load8_u offset=${NODE_KEY_TAG} (local.get $slot)) (i32.const ${Tag.shortString}))
                  ;; A view of another state's table has a userdata as its key.
                  (then (br_if $doubt (i32.ne (i32.load8_u offset=${NODE_KEY_TAG} (local.get $slot)) (i32.const ${Tag.integer}))))
                  (else
                    (if (i32.eq (local.get $watched) (i32.const ${Watched.usedNames}))
                      (then
                        (local.set $key (i32.load offset=${STRING_HASH} (local.get $key)))
                        (br_if $next (ref.is_null (table.get $names (i32.and (local.get $key) (i32.const ${NAME_MARKS - 1})))))))))))

            (local.set $value (i64.load (local.get $slot)))
            (if ${typeIs(Tag.integer)}
              (then
                (if (i32.or (i32.eq (local.get $slot) (local.get $ignoredA)) (i32.eq (local.get $slot) (local.get $ignoredB)))
                  (then
                    ;; An ignored number counts only for whether it is finite: such a float less itself is 0.
                    (local.set $value
                      (i64.extend_i32_u
                        (i32.or ${tagIs(Tag.integer)}
                          (f64.eq (f64.sub (f64.load (local.get $slot)) (f64.load (local.get $slot))) (f64.const 0)))))
                    (local.set $tag (i32.const 0)))))
              (else
                ;; A pointer fills half of its slot, and a boolean none of it. The rest holds whatever was there before.
                (local.set $value (select (i64.const 0) (i64.load32_u (local.get $slot)) ${typeIs(Tag.false)}))
                (br_if $doubt ${tagIs(Tag.longString)})
                ;; A new string can have the address of one that has been freed.
                (if ${tagIs(Tag.shortString)}
                  (then
                    (local.set $value
                      (i64.or (local.get $value)
                        (i64.shl (i64.load32_u offset=${STRING_HASH} (i32.load (local.get $slot))) (i64.const 32))))))
                (if ${tagIs(Tag.table)}
                  (then
                    (br_if $doubt (i32.eqz (local.get $watched)))
                    (local.set $value
                      (call $hash (i32.load (local.get $slot)) (i32.const 0) (local.get $ignoredA) (local.get $ignoredB)))))))

            (local.set $hash (i64.mul (i64.xor (local.get $hash) (local.get $value)) (i64.const ${MULTIPLIER})))
            (local.set $hash
              (i64.mul (i64.const ${MULTIPLIER})
                (i64.add (i64.rotl (local.get $hash) (i64.const 32))
                  (i64.extend_i32_u
                    (i32.add (i32.mul (local.get $key) (i32.const 251)) (i32.add (i32.shl (local.get $tag) (i32.const 24)) (local.get $slot))))))))
          (local.set $slot (i32.add (local.get $slot) (local.get $step)))
          (br_if $slots (local.tee $bytes (i32.sub (local.get $bytes) (local.get $step))))

          ;; After the nodes of an inner table come the items of its list.
          (br_if $done (i32.or (local.get $watched) (i32.eq (local.get $step) (i32.const ${SLOT_BYTES}))))
          (br_if $doubt (i32.and (i32.load8_u offset=${TABLE_FLAGS} (local.get $table)) (i32.const ${FLAG_INEXACT_LIMIT})))
          (local.set $slot (i32.load offset=${TABLE_ARRAY} (local.get $table)))
          (local.set $step (i32.const ${SLOT_BYTES}))
          (br_if $slots (local.tee $bytes (i32.mul (i32.load offset=${TABLE_LIMIT} (local.get $table)) (i32.const ${SLOT_BYTES}))))
          (br $done)))
      ;; What could change unseen gets a hash that it has never had.
      (global.set $doubts (local.tee $hash (i64.add (global.get $doubts) (i64.const ${MULTIPLIER})))))
    (local.get $hash)))`;

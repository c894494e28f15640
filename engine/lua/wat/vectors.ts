// `Vec2`'s arithmetic, in WebAssembly's text format: see `../vector-operations.ts`. Each instance of this module is one
// Lua function. It does the ordinary case, and leaves any other, and every error, to the function that `api/vec2.ts`
// declares, whose results and costs it must match exactly. After an edit, run `npm run assemble`.

import { BLOCK_FAR } from "../block-pool.ts";
import {
  CALL_FUNCTION,
  FLAGS_NO_GC_OR_MODE,
  MAIN_TO_GLOBAL,
  NODE_KEY,
  NODE_KEY_TAG,
  SLOT_BYTES,
  SLOT_TAG,
  TABLE_FLAGS,
  TABLE_METATABLE,
  Tag,
  THREAD_CALL,
  THREAD_GLOBAL,
  THREAD_TOP,
} from "../layout.ts";
import { API_CALL_COST, BUDGET_LEFT, HOST_CALL_COST, IS_INTERCEPTED } from "../running-call.ts";
import { HEADER_BYTES } from "../state-image.ts";
import { VectorOperation } from "../vector-operations.ts";
import { NEW_TABLE_FUNCTION, NEW_TABLE_IMPORTS } from "./new-table.ts";
import { firstNode, hasTag, TABLE_FUNCTIONS } from "./tables.ts";

/** More than a call and its table cost. With less of the budget left, the declared function runs, and may end the call. */
const BUDGET_MARGIN = 1000;

/** As `Stack.stateOf`. */
const STATE_OF_L = `(i32.sub (i32.load offset=${THREAD_GLOBAL} (local.get $L)) (i32.const ${MAIN_TO_GLOBAL}))`;

/** Whether this instance is one of these operations. */
function is(...names: (keyof typeof VectorOperation)[]): string {
  const bits = names.reduce((sum, name) => sum | VectorOperation[name], 0);
  return `(i32.and (global.get $operation) (i32.const ${bits}))`;
}

export const VECTORS_TEXT = `(module
  (import "lua" "memory" (memory 0))
  ${NEW_TABLE_IMPORTS}
  (import "lua" "lua_rawset" (func $rawSet (param i32 i32)))
  (import "own" "declared" (func $declared (param i32) (result i32)))
  (import "own" "operation" (global $operation i32))
  ;; The distances from a main thread of three strings and of the table of Object's fields. Then that of Vec2's
  ;; metatable from the far block.
  (import "own" "x" (global $x i32))
  (import "own" "y" (global $y i32))
  (import "own" "position" (global $position i32))
  (import "own" "fields" (global $fields i32))
  (import "own" "metatable" (global $metatable i32))

  ${TABLE_FUNCTIONS}
  ${NEW_TABLE_FUNCTION}

  ;; As Heap.setNumber: a whole number becomes an integer, unless it must stay a float.
  (func $setNumber (param $slot i32) (param $value f64) (param $isFloat i32)
    (f64.store (local.get $slot) (local.get $value))
    (i32.store8 offset=${SLOT_TAG} (local.get $slot) (i32.const ${Tag.float}))
    (br_if 0 (local.get $isFloat))
    (br_if 0 (f64.ne (f64.floor (local.get $value)) (local.get $value)))
    (br_if 0 (f64.ge (f64.abs (local.get $value)) (f64.const ${2 ** 53})))
    (i64.store (local.get $slot) (i64.trunc_f64_s (local.get $value)))
    (i32.store8 offset=${SLOT_TAG} (local.get $slot) (i32.const ${Tag.integer})))

  ;; One axis of the operand in a slot, or NaN. In a product or a quotient, a number stands for both axes.
  (func $axis (param $slot i32) (param $key i32) (result f64)
    (if ${hasTag("(local.get $slot)", Tag.table)}
      (then (return (call $number (call $field (i32.load (local.get $slot)) (local.get $key))))))
    (select (call $number (local.get $slot)) (f64.const nan) ${is("multiply", "divide")}))

  ;; One axis of the two operands, combined.
  (func $combine (param $first i32) (param $second i32) (param $key i32) (result f64)
    (local $a f64) (local $b f64)
    (local.set $a (call $axis (local.get $first) (local.get $key)))
    (if ${is("negate")} (then (return (f64.neg (local.get $a)))))
    (if ${is("copy", "length", "normalize")} (then (return (local.get $a))))
    (local.set $b (call $axis (local.get $second) (local.get $key)))
    (if ${is("add")} (then (return (f64.add (local.get $a) (local.get $b)))))
    (if ${is("subtract", "distance")} (then (return (f64.sub (local.get $a) (local.get $b)))))
    (if ${is("multiply", "dot")} (then (return (f64.mul (local.get $a) (local.get $b)))))
    (f64.div (local.get $a) (local.get $b)))

  ;; Fills a node of a new table. The hashes of "x" and "y" differ in their lowest bit, so each has a node to itself.
  (func $setAxis (param $table i32) (param $key i32) (param $value f64) (param $isFloat i32)
    (local $node i32)
    (local.set $node ${firstNode("(local.get $table)", "(local.get $key)")})
    (i32.store offset=${NODE_KEY} (local.get $node) (local.get $key))
    (i32.store8 offset=${NODE_KEY_TAG} (local.get $node) (i32.const ${Tag.shortString}))
    (call $setNumber (local.get $node) (local.get $value) (local.get $isFloat)))

  ;; Pushes and returns a new Vec2. The registry keeps its keys and its metatable alive, so storing them needs no write barrier.
  (func $push (export "push") (param $L i32) (param $x f64) (param $y f64) (param $isXFloat i32) (param $isYFloat i32)
    (result i32)
    (local $table i32) (local $metatable i32) (local $state i32)
    (local.set $table (call $newTable (local.get $L)))
    (local.set $state ${STATE_OF_L})
    (local.set $metatable
      (i32.add (i32.load offset=${BLOCK_FAR} (i32.sub (local.get $state) (i32.const ${HEADER_BYTES}))) (global.get $metatable)))
    (i32.store offset=${TABLE_METATABLE} (local.get $table) (local.get $metatable))
    ;; The declared functions leave it above the top: see Stack.
    (call $pushPointer (local.get $L) (local.get $metatable) (i32.const ${Tag.table}))
    (call $pop (local.get $L))
    ;; As Heap.ignoreGcAndMode.
    (i32.store8 offset=${TABLE_FLAGS} (local.get $metatable)
      (i32.or (i32.load8_u offset=${TABLE_FLAGS} (local.get $metatable)) (i32.const ${FLAGS_NO_GC_OR_MODE})))
    (call $setAxis (local.get $table) (i32.add (local.get $state) (global.get $x)) (local.get $x) (local.get $isXFloat))
    (call $setAxis (local.get $table) (i32.add (local.get $state) (global.get $y)) (local.get $y) (local.get $isYFloat))
    (local.get $table))

  ;; The slot of an argument, or 0, which reads as nil.
  (func $argument (param $L i32) (param $slot i32) (result i32)
    (local.set $slot
      (i32.add (i32.load offset=${CALL_FUNCTION} (i32.load offset=${THREAD_CALL} (local.get $L))) (local.get $slot)))
    (select (local.get $slot) (i32.const 0) (i32.lt_u (local.get $slot) (i32.load offset=${THREAD_TOP} (local.get $L)))))

  (func $pushPointer (param $L i32) (param $pointer i32) (param $tag i32)
    (local $top i32)
    (i32.store (local.tee $top (i32.load offset=${THREAD_TOP} (local.get $L))) (local.get $pointer))
    (i32.store8 offset=${SLOT_TAG} (local.get $top) (local.get $tag))
    (i32.store offset=${THREAD_TOP} (local.get $L) (i32.add (local.get $top) (i32.const ${SLOT_BYTES}))))

  (func $pop (param $L i32)
    (i32.store offset=${THREAD_TOP} (local.get $L) (i32.sub (i32.load offset=${THREAD_TOP} (local.get $L)) (i32.const ${SLOT_BYTES}))))

  ;; Object's __newindex, for Object.position = vector. As ObjectTable.replaceVec2, it stores a copy.
  (func (export "assign") (param $L i32) (result i32)
    (local $key i32) (local $value i32) (local $state i32) (local $x f64) (local $y f64)
    (local.set $key (call $argument (local.get $L) (i32.const ${2 * SLOT_BYTES})))
    (local.set $value (call $argument (local.get $L) (i32.const ${3 * SLOT_BYTES})))
    (local.set $state ${STATE_OF_L})
    (block $other
      (br_if $other (i32.eqz (i32.and ${hasTag("(local.get $key)", Tag.shortString)} ${hasTag("(local.get $value)", Tag.table)})))
      (br_if $other (i32.ne (i32.load (local.get $key)) (i32.add (local.get $state) (global.get $position))))
      (br_if $other (i32.or (i32.load (i32.const ${IS_INTERCEPTED})) (f64.lt (f64.load (i32.const ${BUDGET_LEFT})) (f64.const ${BUDGET_MARGIN}))))
      (local.set $x (call $axis (local.get $value) (i32.add (local.get $state) (global.get $x))))
      (local.set $y (call $axis (local.get $value) (i32.add (local.get $state) (global.get $y))))
      (br_if $other (i32.eqz (f64.lt (f64.abs (f64.add (local.get $x) (local.get $y))) (f64.const inf))))
      (f64.store (i32.const ${BUDGET_LEFT}) (f64.sub (f64.load (i32.const ${BUDGET_LEFT})) (f64.const ${HOST_CALL_COST})))
      (local.set $key (i32.load (local.get $key)))
      (local.set $value (call $push (local.get $L) (local.get $x) (local.get $y) (i32.const 0) (i32.const 0)))
      (call $pop (local.get $L))
      (call $pushPointer (local.get $L) (i32.add (local.get $state) (global.get $fields)) (i32.const ${Tag.table}))
      (call $pushPointer (local.get $L) (local.get $key) (i32.const ${Tag.shortString}))
      (call $pushPointer (local.get $L) (local.get $value) (i32.const ${Tag.table}))
      (call $rawSet (local.get $L) (i32.const -3))
      (return (i32.const 0)))
    (call $declared (local.get $L)))

  (func (export "run") (param $L i32) (result i32)
    (local $first i32) (local $second i32) (local $state i32) (local $isXFloat i32) (local $isYFloat i32)
    (local $x f64) (local $y f64) (local $length f64)
    (local.set $first (call $argument (local.get $L) (i32.const ${SLOT_BYTES})))
    (local.set $second (call $argument (local.get $L) (i32.const ${2 * SLOT_BYTES})))
    (if ${is("make")}
      (then
        (local.set $x (call $number (local.get $first)))
        (local.set $y (call $number (local.get $second)))
        (local.set $isXFloat ${hasTag("(local.get $first)", Tag.float)})
        (local.set $isYFloat ${hasTag("(local.get $second)", Tag.float)}))
      (else
        (local.set $state ${STATE_OF_L})
        (local.set $x (call $combine (local.get $first) (local.get $second) (i32.add (local.get $state) (global.get $x))))
        (local.set $y (call $combine (local.get $first) (local.get $second) (i32.add (local.get $state) (global.get $y))))))

    ;; A wrong argument has become NaN, and a float cannot hold a larger integer than this exactly.
    (local.set $length (f64.add (f64.mul (local.get $x) (local.get $x)) (f64.mul (local.get $y) (local.get $y))))
    (if (i32.eqz (i32.and (f64.lt (local.get $length) (f64.const 0x1p106))
          (f64.ge (f64.load (i32.const ${BUDGET_LEFT})) (f64.const ${BUDGET_MARGIN}))))
      (then (return (call $declared (local.get $L)))))
    (f64.store (i32.const ${BUDGET_LEFT})
      (f64.sub (f64.load (i32.const ${BUDGET_LEFT})) (f64.const ${HOST_CALL_COST + API_CALL_COST})))

    (if ${is("length", "distance", "dot")}
      (then
        ;; The result takes the place of the last argument.
        (call $setNumber (i32.sub (i32.load offset=${THREAD_TOP} (local.get $L)) (i32.const ${SLOT_BYTES}))
          (select (f64.add (local.get $x) (local.get $y)) (f64.sqrt (local.get $length)) ${is("dot")})
          (i32.const 0))
        (return (i32.const 1))))
    (if ${is("normalize")}
      (then
        (if (f64.ne (local.get $length) (f64.const 0))
          (then
            (local.set $x (f64.div (local.get $x) (local.tee $length (f64.sqrt (local.get $length)))))
            (local.set $y (f64.div (local.get $y) (local.get $length)))))))
    (drop (call $push (local.get $L) (local.get $x) (local.get $y) (local.get $isXFloat) (local.get $isYFloat)))
    (i32.const 1)))`;

// `Vec2`'s `__index`, in WebAssembly's text format. It finds the methods that are in wasm too, at the cost that the
// declared function has, and leaves any other name to that. After an edit, run `npm run assemble`.

import {
  CALL_FUNCTION,
  SLOT_BYTES,
  SLOT_TAG,
  STRING_BYTES,
  STRING_SHORT_LENGTH,
  Tag,
  THREAD_CALL,
  THREAD_TOP,
} from "../layout.ts";
import { BUDGET_LEFT, HOST_CALL_COST } from "../running-call.ts";
import { VECTOR_METHOD_NAMES } from "../vector-operations.ts";
import { hasTag } from "./tables.ts";

const METHODS = Object.entries(VECTOR_METHOD_NAMES);

/** Whether `$name` is this text, of at least three bytes. It is compared four at a time, up to the zero that ends it. */
function nameIs(text: string): string {
  const bytes = new DataView(new TextEncoder().encode(`${text}\0`).buffer);
  let test = `(i32.eq (i32.load8_u offset=${STRING_SHORT_LENGTH} (local.get $name)) (i32.const ${text.length}))`;
  for (let next = 0; next < text.length; next += 4) {
    const at = Math.min(next, bytes.byteLength - 4);
    test = `(i32.and ${test} (i32.eq (i32.load offset=${STRING_BYTES + at} (local.get $name)) (i32.const ${bytes.getInt32(at, true)})))`;
  }
  return test;
}

export const VECTOR_METHODS_TEXT = `(module
  (import "lua" "memory" (memory 0))
  (import "own" "declared" (func $declared (param i32) (result i32)))
  ${METHODS.map(([name, operation]) => `(import "own" "${operation}" (global $${name} i32))`).join("\n")}

  (func (export "run") (param $L i32) (result i32)
    (local $slot i32) (local $name i32) (local $method i32) (local $budget f64)
    (local.set $slot
      (i32.add (i32.load offset=${CALL_FUNCTION} (i32.load offset=${THREAD_CALL} (local.get $L))) (i32.const ${2 * SLOT_BYTES})))
    (local.set $budget (f64.sub (f64.load (i32.const ${BUDGET_LEFT})) (f64.const ${HOST_CALL_COST})))
    (block $other
      ;; The name is the second argument, and the last.
      (br_if $other (i32.ne (i32.add (local.get $slot) (i32.const ${SLOT_BYTES})) (i32.load offset=${THREAD_TOP} (local.get $L))))
      (br_if $other (i32.eqz (i32.and ${hasTag("(local.get $slot)", Tag.shortString)} (f64.ge (local.get $budget) (f64.const 0)))))
      (local.set $name (i32.load (local.get $slot)))
      ${METHODS.map(([name]) => `(if ${nameIs(name)} (then (local.set $method (global.get $${name}))))`).join("\n")}
      (br_if $other (i32.eqz (local.get $method)))
      (f64.store (i32.const ${BUDGET_LEFT}) (local.get $budget))
      (i32.store offset=${SLOT_BYTES} (local.get $slot) (local.get $method))
      (i32.store8 offset=${SLOT_BYTES + SLOT_TAG} (local.get $slot) (i32.const ${Tag.hostFunction}))
      (i32.store offset=${THREAD_TOP} (local.get $L) (i32.add (local.get $slot) (i32.const ${2 * SLOT_BYTES})))
      (return (i32.const 1)))
    (call $declared (local.get $L))))`;

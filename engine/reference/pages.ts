import { PUBLIC_APIS } from "../api/all.ts";
import { CALLBACKS } from "../game/callbacks.ts";
import { test } from "../testing/test-api.ts";
import { apiReference } from "./markdown.ts";

/** The pages of the manual that are made from the code, by path from the repository's root. */
export function generatedPages(): Record<string, string> {
  return { "docs/api.md": apiReference("Lua API", [...PUBLIC_APIS, test], CALLBACKS) };
}

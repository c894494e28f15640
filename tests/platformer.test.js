// The game at the repository's root has its tests in Lua, in tests/*.lua.

import { expect, test } from "vitest";
import { moontile } from "./support/cli.js";
import { ROOT } from "./support/files.js";

test("the platformer passes its own tests", async () => {
  const { status, stdout, stderr } = await moontile(["test", ROOT]);
  expect({ status, stderr }, stdout).toEqual({ status: 0, stderr: "" });
  expect(stdout).toContain("ok   tests/journey.lua");
});

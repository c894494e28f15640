// Checks the names of actions and keys that scripts spell out, as in `win:is_pressed("jump")`. In play a wrong one is
// an error, but only once that line runs.

import { BUTTON_FUNCTIONS, type NameType } from "../../api/buttons.ts";
import { messageOf, warning } from "../../errors/problem.ts";
import type { Actions } from "../../formats/config/buttons.ts";
import type { Findings } from "./findings.ts";
import { guardOf } from "./guards.ts";
import type { LoadedScripts } from "./loading.ts";

const FUNCTIONS = new Map(
  Object.entries(BUTTON_FUNCTIONS).map(([name, { parameters }]) => [`win.${name}`, parameters.slice(1)]),
);

export function checkActions(actions: Actions, scripts: LoadedScripts, findings: Findings): void {
  for (const script of scripts.used) {
    if (!scripts.isPlainlyRun(script) || scripts.hasOwn("win", script)) continue;
    for (const { node, callee, arguments: given } of script.calls) {
      FUNCTIONS.get(callee)?.forEach(([, type], index) => {
        const name = script.literal(given[index]);
        if (name === undefined || guardOf(script, node) === "caught") return;
        try {
          (type as Partial<NameType>).check?.(name, actions);
        } catch (error) {
          findings.add(warning(script.placeOf(given[index]), messageOf(error)));
        }
      });
    }
  }
}

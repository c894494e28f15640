// Finds colours whose channels are written from 0 to 1, as in LÖVE or a shader. Here they go up to 255, so such a colour
// is black or invisible, and nothing else would say why.

import { warning } from "../../errors/problem.ts";
import type { Findings } from "./findings.ts";
import type { LoadedScripts } from "./loading.ts";

export function checkColors(scripts: LoadedScripts, findings: Findings): void {
  for (const script of scripts.used) {
    if (!scripts.isPlainlyRun(script)) continue;
    for (const { callee, arguments: channels } of script.calls) {
      if (callee !== "Color.new") continue;
      const share = channels.find((it) => it.type === "NumericLiteral" && it.value > 0 && it.value < 1);
      if (share?.type !== "NumericLiteral" || scripts.hasOwn("Color", script)) continue;
      const meant = Math.round(share.value * 255);
      const message = `a colour's channels go from 0 to 255, not to 1; for ${share.value}, did you mean ${meant}?`;
      findings.add(warning(script.placeOf(share), message));
    }
  }
}

import type { KitDefinition } from "../game/kit.ts";

const KITS: Record<string, () => Promise<{ kit: KitDefinition }>> = {
  grid: () => import("./grid/kit.ts"),
  battle: () => import("./battle/kit.ts"),
};

/** In a page, this is a download that only the games that name the kit make. */
export async function loadKit(name: string): Promise<KitDefinition> {
  return (await KITS[name]()).kit;
}

export function loadAllKits(): Promise<[name: string, kit: KitDefinition][]> {
  return Promise.all(Object.keys(KITS).map(async (name) => [name, await loadKit(name)]));
}

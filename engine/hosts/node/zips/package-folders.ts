// The folders in which kits keep their packages.

import { KITS } from "../../../kits/all.ts";

export const PACKAGE_FOLDERS: readonly string[] = KITS.flatMap((kit) => kit.packageFolder ?? []);

export function packageFolderOf(path: string): string | undefined {
  return PACKAGE_FOLDERS.find((folder) => path.toLowerCase().startsWith(`${folder}/`));
}

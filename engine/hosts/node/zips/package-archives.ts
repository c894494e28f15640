// Finds the archives in the folders where kits keep packages. A zip there is read as a folder. For any other archive,
// and for a zip in the wrong place, the game's files get an entry that says what to do.

import { FileError, messageOf, warning } from "../../../errors/problem.ts";
import { extensionOf, folderOf, foldPath, nameOf } from "../../../formats/files/path.ts";
import type { FolderSource } from "../folder-source.ts";
import { packageFolderOf } from "./package-folders.ts";
import { readZipContents, refusedArchive, type ZipContents } from "./zip-contents.ts";
import { MAX_ZIP_BYTES, ZIP_TOO_LARGE } from "./zip-file.ts";

const ARCHIVE = /\.(zip|zipx|rar|7z|tar|tgz|gz|bz2|xz|zst|lzh|cab)$/i;

export function isPackageArchive(path: string): boolean {
  return ARCHIVE.test(path) && packageFolderOf(path) !== undefined;
}

/** Remembers what it has read from one scan to the next. */
export class PackageArchives {
  /** The archives that the scan has met. */
  readonly candidates = new Set<string>();
  private known = new Map<string, { stamp: string; contents: ZipContents }>();

  /** The contents of the candidates, which are then forgotten. `others` are the paths of the game's other files. */
  read(source: FolderSource, others: readonly string[]): ZipContents[] {
    const scripts = others.filter((path) => extensionOf(path) === "lua");
    const candidates = [...this.candidates];
    this.candidates.clear();
    this.known = new Map([...this.known].filter(([path]) => candidates.includes(path)));
    return candidates.flatMap((path) => {
      const folder = packageFolderOf(path);
      const isDirect = folderOf(path).toLowerCase() === folder;
      const home = isDirect ? path.replace(ARCHIVE, "") : path.slice(0, path.indexOf("/", `${folder}/`.length));
      const prefix = foldPath(`${home}/`);
      const hasFolder = scripts.some((it) => foldPath(it).startsWith(prefix));
      const refuse = (advice: string): ZipContents => refusedArchive(warning({ file: path }, advice));
      // An archive inside a package is that package's own affair.
      if (!isDirect) return hasFolder ? [] : refuse(`an archive in a folder is not read; move it to ${folder}`);
      if (hasFolder)
        return refuse(`this is not read, as the folder ${nameOf(home)} beside it is used; remove one of them`);
      if (extensionOf(path) === "zip") return this.unzip(source, path);
      return refuse(`.${extensionOf(path)} archives are not read; extract it into a folder here, or pack it as a .zip`);
    });
  }

  private unzip(source: FolderSource, path: string): ZipContents {
    try {
      const { stamp = "", size = 0 } = source.entry(path) ?? {};
      const known = this.known.get(path);
      if (known?.stamp === stamp) return known.contents;
      if (size > MAX_ZIP_BYTES) return refusedArchive(new FileError({ file: path }, ZIP_TOO_LARGE).problem);
      const contents = readZipContents(path, source.read(path));
      this.known.set(path, { stamp, contents });
      return contents;
    } catch (error) {
      return refusedArchive(new FileError({ file: path }, `the file cannot be read: ${messageOf(error)}`).problem);
    }
  }
}

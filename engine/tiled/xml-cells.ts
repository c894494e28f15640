// Tiled's oldest encoding spends an element on each cell. Millions of them are too slow for a general
// XML parser, so those spelt exactly as Tiled does are read here, and any other is left to the parser.

const OPEN = "<tile";
const GID = ' gid="';

export interface CellRun {
  cells: number[];
  /** Where the text goes on after the run. */
  end: number;
  newlines: number;
}

export function readCellRun(text: string, start: number): CellRun {
  const cells: number[] = [];
  let [end, newlines, pending] = [start, 0, 0];
  for (let at = start; ; end = at, newlines += pending, pending = 0) {
    for (let code = text.charCodeAt(at); code === 32 || code === 10 || code === 9; code = text.charCodeAt(++at)) {
      if (code === 10) pending++;
    }
    if (!text.startsWith(OPEN, at)) break;
    at += OPEN.length;
    let cell = 0;
    if (text.startsWith(GID, at)) {
      at += GID.length;
      for (let code = text.charCodeAt(at); code >= 48 && code <= 57; code = text.charCodeAt(++at)) {
        cell = cell * 10 + code - 48;
      }
      if (text[at++] !== '"') break;
    }
    if (text[at] === " ") at++;
    if (text[at++] !== "/" || text[at++] !== ">") break;
    cells.push(cell);
  }
  return { cells, end, newlines };
}

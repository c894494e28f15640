// Tiled's oldest encoding spends an element on each cell. Millions of them are too slow for a general
// XML parser, so those spelt exactly as Tiled does are read here, and any other is left to the parser.

/** Bounded, because a regular expression keeps a record of each repeat. */
const SOME_CELLS = /(?:[ \t\n]*<tile(?: gid="\d+")? ?\/>){1,1000}/y;

/** Where the cells that begin at `start` end. */
export function endOfCells(text: string, start: number): number {
  let end = start;
  SOME_CELLS.lastIndex = start;
  while (SOME_CELLS.test(text)) end = SOME_CELLS.lastIndex;
  return end;
}

/** Reads what `endOfCells` has vouched for: the only digits are ids, and each `>` ends a cell. */
export function readCells(text: string, start: number, end: number): number[] {
  const cells: number[] = [];
  let cell = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) cell = cell * 10 + code - 48;
    else if (code === 62) {
      cells.push(cell);
      cell = 0;
    }
  }
  return cells;
}

export function percentile(values: number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * fraction))];
}

export function median(values: number[]): number {
  return percentile(values, 0.5);
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

/** Frames that were played at nearly the same moment met the same noise, so they are compared in pairs. */
export function medianRatio(ours: number[], theirs: number[]): number {
  return median(ours.map((time, index) => time / theirs[index]));
}

/** Prints a Markdown table. Fractions get three significant digits. */
export function printTable(title: string, head: string[], rows: (string | number)[][]): void {
  const show = (cell: string | number): string =>
    typeof cell === "string"
      ? cell
      : (cell >= 100 ? Math.round(cell) : Number(cell.toPrecision(3))).toLocaleString("en");
  const cells = [head, ...rows.map((row) => row.map(show))];
  const widths = head.map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  cells.splice(
    1,
    0,
    widths.map((width) => "-".repeat(width)),
  );
  const lines = cells.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`);
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}

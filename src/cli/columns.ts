import { printable } from "../project/encode.js";
import { textWidth } from "../runtime/functions/show.js";

/** A wider cell overflows, so that it does not widen its column in every other row. */
const WIDEST_COLUMN = 40;

export function inColumns(given: string[][]): string[] {
  const rows = given.map((row) => row.map((cell) => printable(cell)));
  const widths = (rows[0] ?? []).map((_, column) =>
    rows
      .map((row) => textWidth(row[column] ?? ""))
      .reduce((widest, width) => (width > widest && width <= WIDEST_COLUMN ? width : widest), 0),
  );
  const padded = (cell: string, column: number): string =>
    cell + " ".repeat(Math.max(0, (widths[column] ?? 0) - textWidth(cell)));
  return rows.map((row) => row.map(padded).join("  ").trimEnd());
}

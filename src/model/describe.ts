/** Prints any value for a message, without calling its `toString` or its getters. */
export function describe(x: unknown): string {
  return typeof x === "string" ? JSON.stringify(x) : describeInput(x);
}

/** As `describe`, but cuts text short: what a function is given may come from a request. */
export function describeInput(x: unknown): string {
  if (typeof x === "string") return JSON.stringify(x[99] ? `${x.slice(0, 99)}...` : x);
  if (typeof x === "bigint") return `${x}n`;
  return Object(x) === x ? `(${typeof x})` : String(x);
}

/** The candidates that `text` may be a misspelling of, nearest first; three at most. */
export function nearest(text: string, candidates: readonly string[]): string[] {
  const typed = text.toLowerCase();
  const maxDistance = Math.min(3, 1 + (typed.length >> 2));
  return candidates
    .map((name): [string, number] => [name, editDistance(typed, name.toLowerCase(), maxDistance)])
    .filter(([, distance]) => distance <= maxDistance)
    .sort((a, b) => a[1] - b[1])
    .slice(0, 3)
    .map(([name]) => name);
}

/** Levenshtein distance; any result above `maxDistance` only means "too far". */
function editDistance(a: string, b: string, maxDistance: number): number {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  if (same === a.length || same === b.length) return a.length + b.length - 2 * same;
  if (maxDistance === 0) return 1;
  const after = (i: number, j: number): number =>
    editDistance(a.slice(same + i), b.slice(same + j), maxDistance - 1);
  return 1 + Math.min(after(1, 1), after(1, 0), after(0, 1));
}

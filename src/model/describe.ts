/** Prints any value for a message, without calling its `toString` or its getters. */
export function describe(x: unknown): string {
  return typeof x === "string" ? JSON.stringify(x) : describeInput(x);
}

/**
 * As `describe`, but cuts text short: what a function is given may come from a request. Every
 * bundle with a look-up has this function, and `+` compresses better there than a template does.
 */
export function describeInput(x: unknown): string {
  if (x === Object(x)) return "(" + typeof x + ")";
  if (typeof x === "string") return JSON.stringify(x[99] ? x.slice(0, 99) + "..." : x);
  return typeof x === "bigint" ? x + "n" : String(x);
}

/** The candidates that `text` may be a misspelling of, nearest first; three at most. */
export function nearest(text: string, candidates: readonly string[]): string[] {
  const typed = text.toLowerCase();
  const found: string[] = [];
  // One edit is allowed, and another for each four letters, up to three.
  for (let edits = 0; edits < 4 && edits < 2 + (typed.length >> 2); edits++) {
    for (const name of candidates) {
      if (found.length < 3 && !found.includes(name) && isWithin(edits, typed, name.toLowerCase()))
        found.push(name);
    }
  }
  return found;
}

/** Whether `edits` insertions, deletions or replacements of a letter can turn `a` into `b`. */
function isWithin(edits: number, a: string, b: string): boolean {
  while (a && a[0] === b[0]) {
    a = a.slice(1);
    b = b.slice(1);
  }
  return (
    a === b ||
    (edits > 0 &&
      (isWithin(edits - 1, a.slice(1), b.slice(1)) ||
        isWithin(edits - 1, a.slice(1), b) ||
        isWithin(edits - 1, a, b.slice(1))))
  );
}

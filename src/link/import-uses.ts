const NAME = String.raw`[\w$\u0080-\uffff]`;
const NAME_CHARACTER = new RegExp(NAME);
const KEY = new RegExp(
  String.raw`!?\s*(?:\??\.\s*(${NAME}+)|(?:\?\.)?\[\s*(?:"(\w+)"|'(\w+)')?\]?)`,
  "y",
);
const NAMES = new RegExp(`${NAME}+`, "g");
const IMPORT = /\bimport\b([^;"'{(]{0,400}?(?:\{[^{}]*\}\s*)?)\bfrom\s*["'](?!enumx["'/])/g;

/** The test that spares most files a parse: they only call what they import. */
export function mayUseImportedEnum(source: string): boolean {
  for (const [, clause = ""] of source.matchAll(IMPORT)) {
    const names = clause.match(NAMES) ?? [];
    if (names.some((name) => possibleUses(source, name).length > 0)) return true;
  }
  return false;
}

/**
 * The keys that follow `local` wherever it may be an enum or lead to one: `["Fruit", "Apple"]` for
 * `ns.Fruit.Apple`, and `[]` for `nameOf(Fruit, x)`. This looks at text, and only picks the imports
 * that are worth following. What is rewritten is decided later, by binding.
 */
export function possibleUses(source: string, local: string): string[][] {
  const uses: string[][] = [];
  for (let at = source.indexOf(local); at >= 0; at = source.indexOf(local, at + 1)) {
    const end = at + local.length;
    if (source[end] === "(" || NAME_CHARACTER.test(source.charAt(at - 1) + source.charAt(end))) {
      continue;
    }
    const keys: string[] = [];
    let isRead = false;
    KEY.lastIndex = end;
    for (let found = KEY.exec(source); found; found = KEY.exec(source)) {
      isRead = true;
      const key = found[1] ?? found[2] ?? found[3];
      if (key === undefined) break;
      keys.push(key);
    }
    if (isRead || /[(=]\s*$/.test(source.slice(Math.max(0, at - 80), at))) uses.push(keys);
  }
  return uses;
}

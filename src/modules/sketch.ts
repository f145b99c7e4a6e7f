// Guesses from a file's text, at a small part of the cost of a parse. They can be wrong either way,
// so they only pick the files that are worth one.
import { mentionsMacro } from "../expand/mentions-macro.js";
import type { ModuleRecord } from "./record.js";

const NAME = String.raw`[\w$\u0080-\uffff]`;
const NAME_CHARACTER = new RegExp(NAME);
const SPECIFIER = String.raw`(?:${NAME}+|"[^"\n]*"|'[^'\n]*')`;
const STATEMENT = new RegExp(
  String.raw`\b(import|export)\b\s*(${NAME}*)\s*,?\s*(?:\*\s*(?:as\b\s*(${SPECIFIER}))?|\{([^{}]*)\})?` +
    String.raw`\s*(?:from\s*["']([^"'\n]+)["'])?`,
  "g",
);
const RENAMING = new RegExp(String.raw`^\s*(${SPECIFIER})(?:\s*\bas\b\s*(${SPECIFIER}))?\s*$`);
const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const FIRST_NAME = new RegExp(`${NAME}+`, "y");
const KEY = new RegExp(
  String.raw`!?\s*(?:\??\.\s*(${NAME}+)|(?:\?\.)?\[\s*(?:"(\w+)"|'(\w+)')\s*\])`,
  "y",
);

/** The imports of a file, and those of its exports that come from another module. */
export function sketchModuleRecord(text: string): ModuleRecord {
  const record: ModuleRecord = {
    imports: new Map(),
    exports: new Map(),
    stars: [],
    complete: true,
  };
  const exportedLocals: [local: string, name: string][] = [];

  for (const match of text.matchAll(STATEMENT)) {
    const [whole, keyword, word, namespace, list, source] = match;
    const isImport = keyword === "import";
    if (!isImport && word === "default") {
      FIRST_NAME.lastIndex = match.index + whole.length;
      exportedLocals.push([FIRST_NAME.exec(text)?.[0] ?? "", word]);
    }
    if (isImport ? word === "type" || !source : word) continue;

    const names = list ? renamingsIn(list) : [];
    if (!source) {
      for (const pair of names) exportedLocals.push(pair);
      continue;
    }
    const entries = isImport ? record.imports : record.exports;
    for (const [from, to] of names) entries.set(to, { source, path: [from] });
    if (word) entries.set(word, { source, path: ["default"] });
    if (namespace) entries.set(unquoted(namespace), { source, path: [] });
    else if (!isImport && list === undefined) record.stars.push(source);
  }
  for (const [local, name] of exportedLocals) {
    const imported = record.imports.get(local);
    if (imported) record.exports.set(name, imported);
  }
  return record;
}

function renamingsIn(list: string): [from: string, to: string][] {
  const renamings: [string, string][] = [];
  for (const item of list.replace(COMMENT, "").split(",")) {
    const [, from, to = from] = RENAMING.exec(item) ?? [];
    if (from && to) renamings.push([unquoted(from), unquoted(to)]);
  }
  return renamings;
}

function unquoted(name: string): string {
  return /^["']/.test(name) ? name.slice(1, -1) : name;
}

/**
 * The keys that follow the import `local` wherever it is read: `["Fruit", "Apple"]` for
 * `ns.Fruit.Apple`, and `[]` for `nameOf(Fruit, x)`. What is called, or is a tag, is not read.
 */
export function sketchReads(text: string, local: string): string[][] {
  const reads: string[][] = [];
  let isPastImport = false;
  for (let at = text.indexOf(local); at >= 0; at = text.indexOf(local, at + 1)) {
    const end = at + local.length;
    const before = text.charAt(at - 1);
    if (text[end] === "(" || NAME_CHARACTER.test(before + text.charAt(end))) continue;
    const keys: string[] = [];
    KEY.lastIndex = end;
    for (let found = KEY.exec(text); found; found = KEY.exec(text)) {
      keys.push((found[1] ?? found[2] ?? found[3]) as string);
    }
    if (keys.length === 0 && (before === "<" || before === "/")) continue;
    if (keys.length > 0 || isPastImport) reads.push(keys);
    else isPastImport = true;
  }
  return reads;
}

export function mayDefineEnums(text: string): boolean {
  return mentionsMacro(text) || mayBeExpanded(text);
}

/** Whether the file has the helpers that expansion calls, imported or bundled. */
export function mayBeExpanded(text: string): boolean {
  return /enumx\/internal|\(["'`]enumx["'`]\)/.test(text);
}

/** False only if the file certainly has no export of this name, its own or another module's. */
export function mayExport(text: string, name: string): boolean {
  const mayHideIt = /\bexports\b|\bexport\s*[*/=]|\\[ux]/;
  return text.includes(name) || mayHideIt.test(text);
}

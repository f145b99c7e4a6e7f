// Spares a parse to the many files that only import an enum by its name and read its members.
import { isTypeScript } from "../../syntax/parse.js";

const NAMED_IMPORT = /\bimport\s+(?:type\s+)?\{([\w$\s,]*)\}\s*from\b/g;
/** A key, and then what starts no assignment, cast or call. */
const READ = /\.[\w$]+\s*(?:[,;:?)\]}]|[=!]==?|(?:[-+*%&|^<>]|&&|\|\||[<>]=)\s|$)/y;
const WRITE_BEFORE = /(?:\+\+|--|\bdelete|\w>)[\s(]*$/;
const REACH = 40;

/** Holds only for TypeScript, whose checker allows no write to a member without a cast. */
export function onlyReadsMembers(file: string, text: string, names: RegExp): boolean {
  if (!isTypeScript(file)) return false;
  const code = text.replace(NAMED_IMPORT, (whole, list: string) =>
    /\bas\b/.test(list) ? whole : "",
  );
  for (const { 0: name, index } of code.matchAll(names)) {
    READ.lastIndex = index + name.length;
    if (!READ.test(code) || WRITE_BEFORE.test(code.slice(Math.max(0, index - REACH), index)))
      return false;
  }
  return true;
}

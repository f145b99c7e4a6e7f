// Tests on a module's text that spare most modules a full parse.

/** White space, a comment, a directive, or an `import` or `export … from` statement. */
const HEADER =
  /(?:[\s;]+|#!.*|\/\/.*|\/\*[^]*?\*\/|(["'])use [\w -]+\1|(?:import|export)(?:[\s\w$,*]|\{[^{}]*\})*?(["'])[^"'\n]*\2)*/y;
export const HAS_IMPORTS = /\bfrom\s*["']/;
const EXPORT_OF_NAMES = /\bexport\s*(?:\{[^{}]*\}|default\s+[\w$]+\s*(?:;|$))/gm;
const SPECIFIER =
  /\b(?:from|import)\s*["']([^"'\n]+)["']|\b(?:import|require)[\w.]*\s*(?:<[^\n(]*(?:\([^\n)]*\)[^\n(]*)?>)?\((?:\s*["']([^"'\n]+)["']\s*[,)])?/g;

/** At least all that a module imports, by any means. Undefined stands for a computed specifier. */
export function scanSpecifiers(text: string): (string | undefined)[] {
  return Array.from(text.matchAll(SPECIFIER), (match) => match[1] ?? match[2]);
}

/**
 * The statements that link a module to others: its leading imports and re-exports, and the exports
 * that may name an import. Undefined if there may be an import further down.
 */
export function linkingStatements(text: string): string | undefined {
  HEADER.lastIndex = 0;
  const [header = ""] = HEADER.exec(text) ?? [];
  const rest = text.slice(header.length);
  if (HAS_IMPORTS.test(rest) || /^(with|assert)\b/.test(rest)) return undefined;
  return [header, ...(rest.match(EXPORT_OF_NAMES) ?? [])].join("\n;");
}

/** Whether the text has the helpers that expansion calls, imported or bundled. */
export function mayBeExpanded(text: string): boolean {
  return /enumx\/internal|\(["'`]enumx["'`]\)/.test(text);
}

export function mayReexport(text: string): boolean {
  return (
    HAS_IMPORTS.test(text) && (/\bexport\s*\*/.test(text) || text.search(EXPORT_OF_NAMES) >= 0)
  );
}

/** False only if the module certainly has no export of this name, its own or another module's. */
export function mayExport(text: string, name: string): boolean {
  const mayHideIt = /\bexports\b|\bexport\s*[*/=]|\\[ux]/;
  return text.includes(name) || mayHideIt.test(text);
}

// Tests on a module's text that spare most modules a full parse.

/**
 * White space, a comment, a directive, or an `import` or `export … from` statement. A specifier with
 * an escape is left to the parser.
 */
const HEADER_PART =
  /[\s;]+|#!.*|\/\/.*|\/\*[^]*?\*\/|["']use [\w -]+["']|(import|export)((?:[\s\w$,*]|\{[^{}]*\})*?)(["'])([^"'\n\\]*)\3/gy;
export const HAS_IMPORTS = /\bfrom\s*["']/;
const LOCAL_NAME = /[^\s,{}*]+(?=\s*(?:[,}/]|from\b))/g;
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
  const { end } = headerOf(text) ?? {};
  if (end === undefined) return undefined;
  return [text.slice(0, end), ...(text.slice(end).match(EXPORT_OF_NAMES) ?? [])].join("\n;");
}

/**
 * The sources of the imports that may be read as a value, and not just called. Each is a real
 * import, never one in a comment. Undefined if there may be an import further down.
 */
export function sourcesOfReads(text: string): string[] | undefined {
  const header = headerOf(text);
  const mayBeRead = (name: string): boolean => {
    for (let at = text.indexOf(name, header?.end); at >= 0; at = text.indexOf(name, at + 1))
      if (!/[\w$(]/.test(text.charAt(at + name.length))) return true;
    return false;
  };
  return header?.parts
    .filter(
      ([, keyword, clause]) => keyword === "import" && clause?.match(LOCAL_NAME)?.some(mayBeRead),
    )
    .map((part) => part[4] as string);
}

function headerOf(text: string): { parts: RegExpExecArray[]; end: number } | undefined {
  const parts = [...text.matchAll(HEADER_PART)];
  const last = parts.at(-1);
  const end = last ? last.index + last[0].length : 0;
  const rest = text.slice(end);
  return HAS_IMPORTS.test(rest) || /^(with|assert)\b/.test(rest) ? undefined : { parts, end };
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

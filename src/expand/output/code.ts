// Generated code. Every piece of the user's text passes through here, and stays text.
import type { Value } from "../../model/enum.js";
import { isIdentifier, quoted } from "../../model/wording.js";

const WORD = /^[A-Za-z_$][\w$]*$/;
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch this throw true try typeof var
  void while with yield`.split(/\s+/),
);

export const PURE = "/*#__PURE__*/ ";
/** Goes before generated code that even a full test of the user's code may never run. */
export const IGNORE_COVERAGE = "/* istanbul ignore next */ ";

/** Safe wherever a primary expression is, except that `3.toFixed` needs parentheses. */
export function literal(value: Value | boolean): string {
  if (typeof value === "boolean") return String(value);
  if (typeof value === "string") return quoted(value);
  // `Infinity` is a name that the file may have bound.
  if (value === Infinity || value === -Infinity) return `(${Math.sign(value)} / 0)`;
  const digits = typeof value === "bigint" ? `${value}n` : String(value);
  return value < 0 ? `(${digits})` : digits;
}

export function propertyKey(name: string): string {
  // Written plainly, `__proto__: x` sets the prototype.
  if (name === "__proto__") return `[${quoted(name)}]`;
  return WORD.test(name) ? name : quoted(name);
}

export function record(entries: [name: string, code: string][]): string {
  if (entries.length === 0) return "{}";
  return `{ ${entries.map(([name, code]) => `${propertyKey(name)}: ${code}`).join(", ")} }`;
}

export function list(values: readonly Value[]): string {
  return `[${values.map(literal).join(", ")}]`;
}

/** The code of a value that JSON could hold, or a bigint. */
export function data(value: unknown): string {
  if (Array.isArray(value)) return list(value as Value[]);
  if (typeof value !== "object") return literal(value as Value | boolean);
  return record(Object.entries(value as object).map(([key, field]) => [key, data(field)]));
}

/** A doc comment and its line break, or nothing. */
export function docComment(doc: string | undefined, indent = ""): string {
  if (doc === undefined) return "";
  const lines = doc.replace(/\*\/|<\//g, (end) => `${end[0]}\\/`).split(/[\n\u2028\u2029]/);
  if (lines.length === 1) return `${indent}/** ${lines[0]} */\n`;
  const body = lines.map((line) => `${indent} * ${line}`.trimEnd()).join("\n");
  return `${indent}/**\n${body}\n${indent} */\n`;
}

export function isBindingName(name: string): boolean {
  return isIdentifier(name) && !RESERVED.has(name);
}

// Values and text as the command writes them: to JSON files, declaration files and terminals.
import type { Value } from "../model/enum.js";

/** Numbers and strings are themselves. What JSON has no exact form for is tagged with its type. */
export type JsonValue = number | string | { bigint: string } | { number: "Infinity" | "-Infinity" };

export function encodeValue(value: Value): JsonValue {
  if (typeof value === "bigint") return { bigint: String(value) };
  if (typeof value === "string") return value;
  if (Number.isFinite(value)) return value + 0;
  return { number: value > 0 ? "Infinity" : "-Infinity" };
}

/** Undefined for anything that `encodeValue` does not give. */
export function decodeValue(json: unknown): Value | undefined {
  if (typeof json === "string") return json;
  if (typeof json === "number") return Number.isFinite(json) ? json + 0 : undefined;
  const [[tag, text] = [], another] = Object.entries(Object(json) as Record<string, unknown>);
  if (another || typeof text !== "string") return undefined;
  if (tag === "bigint" && /^(0|-?[1-9]\d*)$/.test(text)) return BigInt(text);
  return tag === "number" && /^-?Infinity$/.test(text) ? Number(text) : undefined;
}

/** `JSON.stringify`, safe to print and to put in a script element. */
export function toJson(data: unknown, indent?: number): string {
  return printable(JSON.stringify(data, null, indent), "\n").replace(/<(?=[/!])/g, "\\u003c");
}

/** Controls, line separators, the marks that reorder text on a screen, and lone surrogates. */
const UNPRINTABLE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}\p{Surrogate}\uFEFF]/gu;

/** Writes what a terminal or an editor would act on as `\uXXXX`, but for the characters in `keep`. */
export function printable(text: string, keep = ""): string {
  return text.replace(UNPRINTABLE, (character) =>
    keep.includes(character)
      ? character
      : `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

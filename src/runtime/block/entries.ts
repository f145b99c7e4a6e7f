import { describe } from "../../model/describe.js";
import type { Entry, Value } from "../../model/enum.js";
import { isPlainObject } from "../own.js";

/** Reads `["pear", { fig: 11 }]` or `{ fig: 11 }`. The registry checks the values. */
export function readEntries(enumName: string, written: unknown): Entry[] {
  const withValue = ([name, value]: [string, unknown]): Entry => {
    if (value !== undefined) return { name, value: value as Value };
    throw TypeError(`${enumName}.${name} is given undefined. Give an integer, or the bare name.`);
  };
  if (isPlainObject(written)) return Object.entries(written).map(withValue);
  if (!Array.isArray(written)) {
    throw TypeError(
      `Cannot add ${describe(written)} to ${enumName}. Pass a list such as ["a", { b: 1 }], or an object such as { b: 1 }.`,
    );
  }
  return Array.from(written, (entry: unknown, index) => {
    if (typeof entry === "string") return { name: entry };
    const pairs = isPlainObject(entry) ? Object.entries(entry) : [];
    if (pairs.length === 1) return withValue(pairs[0]!);
    throw TypeError(
      `Cannot add ${describe(entry)}, at index ${index}, to ${enumName}. An entry is a name, or an object with one key.`,
    );
  });
}

// Reads and defines the properties of objects, where a member may have any name.
import type { Members } from "./spec.js";

export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** Reads a record keyed by member names, where "constructor" is a name like any other. */
export function getOwn<T>(record: Record<string, T> | undefined, key: string): T | undefined {
  return record && hasOwn(record, key) ? record[key] : undefined;
}

export function defineMember(E: object, name: string, value: unknown): void {
  Object.defineProperty(E, name, { value, enumerable: true, writable: false, configurable: false });
}

/** Excludes a Map or a promise, which has no keys and would pass for an empty enum. */
export function isPlainObject(x: unknown): x is Record<string, unknown> {
  return /Object]|Module]/.test({}.toString.call(x));
}

/** The members of an object whose spec has no `order`: skips reverse keys and merged functions. */
export function memberNames(E: Members): string[] {
  return Object.keys(E).filter(
    (key) => /number|bigint|string/.test(typeof E[key]) && !isReverseKey(E, key),
  );
}

/** Whether this is a key that TypeScript adds to a numeric enum, from a value to its name. */
export function isReverseKey(E: Record<string, unknown>, key: string): boolean {
  const name = E[key];
  return typeof name === "string" && typeof E[name] === "number" && `${E[name]}` === key;
}

/** A member as the caller wrote it. A bare name has no second element. */
export type RawEntry = [name: string, written?: unknown];

/** Reads `["pear", { fig: 11 }]`. The caller words the error, and gets the `pairs` of an object. */
export function readList(
  list: unknown[],
  isObject: (entry: unknown) => entry is object,
  refuse: (entry: unknown, index: number, pairs?: unknown[]) => never,
): RawEntry[] {
  return Array.from(list, (entry, index) => {
    if (typeof entry === "string") return [entry];
    const pairs = isObject(entry) ? Object.entries(entry) : undefined;
    return pairs?.length === 1 ? pairs[0]! : refuse(entry, index, pairs);
  });
}

export function hasOwn(object: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(object, key);
}

/** Reads a record keyed by member names, where "constructor" is a name like any other. */
export function getOwn<T>(record: Record<string, T> | undefined, key: string): T | undefined {
  return record && hasOwn(record, key) ? record[key] : undefined;
}

export function fixMember(E: object, name: string, value: unknown): void {
  Object.defineProperty(E, name, { value, enumerable: true, writable: false, configurable: false });
}

/** A Map or a promise has no keys, and would pass for an empty enum. */
export function isPlainObject(x: unknown): x is Record<string, unknown> {
  return /Object]|Module]/.test({}.toString.call(x));
}

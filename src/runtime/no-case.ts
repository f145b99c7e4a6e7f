import { describe } from "../model/describe.js";

/** What `cases` throws, expanded or not. */
export function noCase(key: PropertyKey, tag: unknown): never {
  throw RangeError(
    `cases has no arm for ${describe(tag)}, the value's ${String(key)}. Add one, or a fallback.`,
  );
}

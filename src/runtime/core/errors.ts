// Errors that both the library and generated code throw, so inlining changes no message.
import { describe, nearest } from "../../model/describe.js";

export function notAMember(enumName: string, x: unknown): never {
  throw RangeError(`${describe(x)} is not a member of ${enumName}`);
}

export function noArm(enumName: string, x: unknown): never {
  throw RangeError(`A match on ${enumName} has no arm for ${describe(x)}. Add one, or a fallback.`);
}

export function unknownName(enumName: string, names: readonly string[], text: unknown): never {
  const near = typeof text === "string" ? nearest(text, names) : [];
  throw RangeError(`${enumName} has no member named ${describe(text)}${didYouMean(near)}`);
}

export function didYouMean(names: readonly string[]): string {
  return names.length ? `. Did you mean ${names.map(describe).join(" or ")}?` : "";
}

/** What `cases` throws, expanded or not. */
export function noCase(key: PropertyKey, tag: unknown): never {
  throw RangeError(
    `cases has no arm for ${describe(tag)}, the value's ${String(key)}. Add one, or a fallback.`,
  );
}

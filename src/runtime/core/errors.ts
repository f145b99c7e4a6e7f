// Errors that both the library and generated code throw, so inlining changes no message. Even the
// smallest bundles have them, and there `+` compresses better than a template does.
import { describeInput, nearest } from "../../model/describe.js";
import type { Value } from "../../model/enum.js";

export function notAMember(enumName: string, x: unknown): never {
  throw RangeError(describeInput(x) + " is not a member of " + enumName);
}

export function noArm(enumName: string, x: unknown): never {
  throw RangeError(
    "A match on " + enumName + " has no arm for " + describeInput(x) + ". Add one, or a fallback.",
  );
}

/** `parse` passes the members' `values`, since it can read those too. */
export function unknownName(
  enumName: string,
  names: readonly string[],
  text: unknown,
  values?: readonly Value[],
): never {
  const near = typeof text === "string" ? nearest(text, names) : [];
  const hint = values?.some((value) => "" + value === text)
    ? (near.length ? "" : ".") + ' To read a value, pass { by: "value" }.'
    : "";
  throw RangeError(
    enumName + " has no member named " + describeInput(text) + didYouMean(near) + hint,
  );
}

export function didYouMean(names: readonly string[]): string {
  return names.length ? ". Did you mean " + names.map(describeInput).join(" or ") + "?" : "";
}

/** What `cases` throws, expanded or not. */
export function noCase(key: string, tag: unknown): never {
  throw RangeError(
    "cases has no arm for " +
      describeInput(tag) +
      ", the value's " +
      key +
      ". Add one, or a fallback.",
  );
}

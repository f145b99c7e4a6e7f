import type { Place } from "../../syntax/diagnostics.js";
import type { CurrentEnum, CurrentMember } from "./current.js";

/** One way in which an enum differs from its record: an error, unless the user accepts it. */
export interface Violation {
  /** The arguments of `--accept` that allow it, the narrowest first: `Fruit.Kiwi`, then `Fruit`. */
  names: string[];
  member?: CurrentMember;
  file: string;
  place: Place;
  message: string;
  fix: string;
  /** How the advice offers `--accept`: instead of the fix, which is the default, after it, or not at all. */
  accept?: "after" | "unadvised";
}

export function memberViolation(
  current: CurrentEnum,
  member: CurrentMember,
  message: string,
  fix: string,
): Violation {
  const { name, file, place } = member;
  return { names: [`${current.name}.${name}`, current.name], member, file, place, message, fix };
}

export function enumViolation(
  { name, file, place }: CurrentEnum,
  aspect: "base" | "flags",
  message: string,
  fix: string,
): Violation {
  return { names: [`${name}:${aspect}`, name], file, place, message, fix };
}

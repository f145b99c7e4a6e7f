import type { Place } from "../../syntax/diagnostics.js";
import type { CurrentEnum, CurrentMember } from "./current.js";

/** One way in which an enum differs from its record: an error, unless the user accepts it. */
export interface Violation {
  /** The arguments of `--accept` that allow it, the narrowest first: `Fruit.Kiwi`, then `Fruit`. */
  names: string[];
  file: string;
  place: Place;
  message: string;
  fix: string;
}

export function memberViolation(
  current: CurrentEnum,
  { name, file, place }: CurrentMember,
  message: string,
  fix: string,
): Violation {
  return { names: [`${current.name}.${name}`, current.name], file, place, message, fix };
}

export function enumViolation(
  { name, file, place }: CurrentEnum,
  aspect: "base" | "flags",
  message: string,
  fix: string,
): Violation {
  return { names: [`${name}:${aspect}`, name], file, place, message, fix };
}

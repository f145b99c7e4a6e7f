import type { Place } from "../../syntax/diagnostics.js";
import type { CurrentEnum, CurrentMember } from "./current.js";

/** One way in which an enum departs from its record. */
export interface Violation {
  /** The argument of `--accept` that overrules it, as in `Fruit.Kiwi` or `Fruit:base`. */
  subject: string;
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
  return { subject: `${current.name}.${name}`, file, place, message, fix };
}

export function enumViolation(
  { name, file, place }: CurrentEnum,
  aspect: "base" | "flags",
  message: string,
  fix: string,
): Violation {
  return { subject: `${name}:${aspect}`, file, place, message, fix };
}

import type { Place } from "../../syntax/diagnostics.js";
import type { CurrentEnum, CurrentMember } from "./current.js";

/** One way in which an enum departs from its record. */
export interface Breach {
  /** The argument of `--accept` that overrules it, as in `Fruit.Kiwi` or `Fruit:base`. */
  subject: string;
  file: string;
  place: Place;
  message: string;
  remedy: string;
}

export function breachOfMember(
  current: CurrentEnum,
  { name, file, place }: CurrentMember,
  message: string,
  remedy: string,
): Breach {
  return { subject: `${current.name}.${name}`, file, place, message, remedy };
}

export function breachOfEnum(
  { name, file, place }: CurrentEnum,
  aspect: "base" | "flags",
  message: string,
  remedy: string,
): Breach {
  return { subject: `${name}:${aspect}`, file, place, message, remedy };
}

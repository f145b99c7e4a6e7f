import type { Place } from "../../syntax/diagnostics.js";
import type { CurrentEnum, CurrentMember } from "./current.js";

/** One way in which an enum differs from its record: an error, unless the user accepts it. */
export interface Violation {
  /** The arguments of `--accept` that allow it, the narrowest first: `Fruit.Kiwi`, then `Fruit`. */
  names: string[];
  /** The name of the member that it is about. */
  member?: string;
  file: string;
  place: Place;
  message: string;
  fix: string;
  /** When the error suggests `--accept`. By default it does so in place of the fix. */
  suggestAccept?: "after the fix" | "never";
}

/** A member that the source no longer has is reported at its enum. */
export function memberViolation(
  current: CurrentEnum,
  { name, file = current.file, place = current.place }: Partial<CurrentMember> & { name: string },
  message: string,
  fix: string,
): Violation {
  return {
    names: [`${current.name}.${name}`, current.name],
    member: name,
    file,
    place,
    message,
    fix,
  };
}

export function enumViolation(
  { name, file, place }: CurrentEnum,
  aspect: "base" | "flags",
  message: string,
  fix: string,
): Violation {
  return { names: [`${name}:${aspect}`, name], file, place, message, fix };
}

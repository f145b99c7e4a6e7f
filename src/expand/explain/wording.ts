// What the fields of a trace are called. One that is not listed goes by its own name, in words.
import { DEFAULT_BASE } from "../../model/base.js";

/** The fields that say what a call is about. They go in its title. */
export const TITLE_FIELDS = ["name", "enum"];

/** The macro's name and the source already say these. */
const EVIDENT = new Set([...TITLE_FIELDS, "kind", "declared", "node"]);

const DEFAULTS = new Map<string, unknown>([
  ["base", DEFAULT_BASE],
  ["blockLength", 0],
  ["numBlocks", 0],
]);

const WORDS = new Map([
  ["counted", "automatic"],
  ["expression", "written"],
  ["isGap", "known only at run time"],
  ["mayHaveOptions", "some options are known only at run time"],
  ["objectRemoved", "no use is left, so the object is removed"],
  ["open", "open to values without a name"],
  ["provenExhaustive", "every member has an arm"],
  ["text", "label"],
  ["unsettled", "known only at run time"],
]);

export function goesWithoutSaying(field: string, value: unknown): boolean {
  const isEmpty = value === undefined || value === null || value === false || value === "";
  return isEmpty || EVIDENT.has(field) || DEFAULTS.get(field) === value;
}

export function inWords(field: string): string {
  return WORDS.get(field) ?? field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
}

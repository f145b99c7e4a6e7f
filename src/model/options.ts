// The options of the macros. Each `problemWith…` gives a message, or undefined for valid input.
import { BASE_NAMES, type BaseName } from "./base.js";
import type { Kind } from "./enum.js";
import { describeArgument, suggest } from "./wording.js";

/** `At` is a place in the source. At run time there is none. */
export interface Label<At> {
  name: string;
  text: string;
  node: At;
}

interface OptionValues<At> {
  base: BaseName;
  name: string;
  typeName: string;
  open: boolean;
  labels: Label<At>[];
  docs: boolean;
  /** Only run time can call this function, so the build keeps its syntax node. */
  show: At;
  reverseKeys: boolean;
  blockLength: number | bigint;
  numBlocks: number;
  compactShow: boolean;
}

export type OptionName = keyof OptionValues<unknown>;
/** Each option that is given, with the place where it is written. */
export type Options<At> = { [Name in OptionName]?: { value: OptionValues<At>[Name]; node: At } };

const COMMON = ["base", "name", "typeName", "open", "labels", "docs", "show", "reverseKeys"];
const FOR_BLOCKS = ["blockLength", "numBlocks", "compactShow"];

export function isRecord(x: unknown): x is Record<string, unknown> {
  return typeof x === "object" && x !== null && !Array.isArray(x);
}

export function problemWithOptions(given: unknown): string | undefined {
  if (isRecord(given)) return undefined;
  return `the options are ${describeArgument(given)}. Use an object, as in { base: "UInt8" }.`;
}

export function problemWithOptionName(
  { macro, kind }: { macro: string; kind: Kind },
  name: string,
): string | undefined {
  const options = kind === "block" ? COMMON.concat(FOR_BLOCKS) : COMMON;
  if (options.includes(name)) return undefined;
  const advice = FOR_BLOCKS.includes(name) ? "Use blockEnum." : suggest(name, options);
  return `${macro} has no option "${name}". ${advice}`;
}

export function problemWithOption(name: OptionName, given: unknown): string | undefined {
  const unless = (isValid: boolean, expected: string): string | undefined =>
    isValid ? undefined : `the option ${name} is ${describeArgument(given)}. Use ${expected}.`;
  const isCount = Number.isSafeInteger(given) && (given as number) >= 0;
  const isText = typeof given === "string" && given !== "";
  switch (name) {
    case "base":
      return isText && !BASE_NAMES.includes(given as BaseName)
        ? `there is no base "${given}". ${suggest(given, BASE_NAMES)}`
        : unless(isText, "a string");
    case "name":
    case "typeName":
      return unless(isText, "a string");
    case "labels":
      return unless(isRecord(given), "an object of strings by member name");
    case "show":
      return typeof given === "function"
        ? undefined
        : "the option show is no function. Use (name, value) => string.";
    case "numBlocks":
      return unless(isCount, "a whole number");
    case "blockLength":
      return unless(
        (isCount || typeof given === "bigint") && (given as number) > 0,
        "a whole number from 1",
      );
    default:
      return unless(typeof given === "boolean", "true or false");
  }
}

export function problemWithLabel(name: string, text: unknown): string | undefined {
  if (typeof text === "string") return undefined;
  return `the label of ${name} is ${describeArgument(text)}. Use a string.`;
}

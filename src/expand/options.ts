import type * as t from "@babel/types";
import { BASE_NAMES, type BaseName } from "../model/base.js";
import type { Evaluator } from "./constants/evaluator.js";
import { isPrimitive, shown, type Field, type Known } from "./constants/known.js";
import { allFields } from "./constants/literals.js";
import { fail, suggest } from "./fault.js";
import { RULES, type Rules } from "./kinds.js";
import { unwrap } from "./syntax/nodes.js";

export interface Label {
  name: string;
  text: string;
  node: t.Node;
}

interface OptionValues {
  base: BaseName;
  name: string;
  typeName: string;
  open: boolean;
  labels: Label[];
  docs: boolean;
  /** The property, which is left for run time. */
  show: t.Node;
  blockLength: number | bigint;
  numBlocks: number;
  compactShow: boolean;
}

export type OptionName = keyof OptionValues;
/** Each option that is given, with the place where it is written. */
export type Options = { [Name in OptionName]?: { value: OptionValues[Name]; node: t.Node } };

type Reader<T> = (given: Known, field: Field, evaluator: Evaluator) => T;

function expecting<T extends Known>(what: string, test: (given: Known) => boolean): Reader<T> {
  return (given, field) => (test(given) ? (given as T) : refuse(field, given, what));
}

const text = expecting<string>("a string", (given) => typeof given === "string" && given !== "");
const flag = expecting<boolean>("true or false", (given) => typeof given === "boolean");
const isCount = (given: Known): boolean => Number.isSafeInteger(given) && (given as number) >= 0;

const READERS: { [Name in Exclude<OptionName, "show">]: Reader<OptionValues[Name]> } = {
  name: text,
  typeName: text,
  open: flag,
  docs: flag,
  compactShow: flag,
  numBlocks: expecting("a whole number", isCount),
  blockLength: expecting("a whole number from 1", (given) =>
    typeof given === "bigint" ? given > 0 : isCount(given) && given !== 0,
  ),
  base(given, field, evaluator) {
    const name = text(given, field, evaluator);
    const base = BASE_NAMES.find((base) => base === name);
    return base ?? fail(field.node, `there is no base "${name}". ${suggest(name, BASE_NAMES)}`);
  },
  labels(given, field, evaluator) {
    evaluator.opened(given, field.node);
    if (isPrimitive(given) || given.kind !== "object") {
      return refuse(field, given, "an object of strings by member name");
    }
    allFields(given, field.node);
    return Array.from(given.byName.values(), (label) => {
      const { name, node } = label;
      const text = evaluator.valueOf(label);
      if (typeof text === "string") return { name, text, node };
      return fail(node, `the label of ${name} is ${shown(text)}. Use a string.`);
    });
  },
};

export function readOptions(
  argument: t.Node | undefined,
  rules: Rules,
  evaluator: Evaluator,
  attempt: (work: () => void) => void,
): Options {
  const given = argument && evaluator.opened(evaluator.evaluate(argument), argument);
  if (!argument || given === undefined) return {};
  if (isPrimitive(given) || given.kind !== "object") {
    fail(argument, `the options are ${shown(given)}. Use an object, as in { base: "UInt8" }.`);
  }
  const options: Record<string, { value: unknown; node: t.Node }> = {};
  for (const field of given.byName.values()) {
    attempt(() => {
      const name = rules.options.find((name) => name === field.name);
      if (!name) {
        const owner = Object.values(RULES).find(({ options }) =>
          options.some((name) => name === field.name),
        );
        const advice = owner ? `Use ${owner.macro}.` : suggest(field.name, rules.options);
        fail(field.node, `${rules.macro} has no option "${field.name}". ${advice}`);
      }
      const value =
        name === "show" ? readShow(field, evaluator) : readOption(name, field, evaluator);
      if (value !== undefined) options[name] = { value, node: field.node };
    });
  }
  return options;
}

function readOption(name: keyof typeof READERS, field: Field, evaluator: Evaluator): unknown {
  const given = evaluator.valueOf(field);
  return given === undefined ? undefined : READERS[name](given, field, evaluator);
}

function readShow(field: Field, evaluator: Evaluator): t.Node | undefined {
  const expression = field.expression && unwrap(field.expression);
  if (expression && evaluator.tree.globalNameOf(expression) === "undefined") return undefined;
  if (!expression || /Literal$|^(Array|Object)Expression$/.test(expression.type)) {
    fail(field.node, "the option show is no function. Use (name, value) => string.");
  }
  return field.node;
}

function refuse(field: Field, given: Known, expected: string): never {
  return fail(field.node, `the option ${field.name} is ${shown(given)}. Use ${expected}.`);
}

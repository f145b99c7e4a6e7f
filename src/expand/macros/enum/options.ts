// Step 1 for the options of an enum.
import type * as t from "@babel/types";
import type { Rules } from "../../../model/check.js";
import {
  problemWithLabel,
  problemWithOption,
  problemWithOptionName,
  problemWithOptions,
  type Label,
  type OptionName,
  type Options as OptionsAt,
} from "../../../model/options.js";
import { AbsentKey, type Evaluator } from "../../constants/evaluator.js";
import { standIn, type Field, type ConstValue, type ConstObject } from "../../constants/values.js";
import { allFields } from "../../constants/literals.js";
import { failIf, bailOut } from "../../../syntax/diagnostics.js";
import { unwrap } from "../../../syntax/nodes.js";

export type Options = OptionsAt<t.Node>;

export function readOptions(
  argument: t.Node | undefined,
  rules: Rules,
  evaluator: Evaluator,
  attempt: (work: () => void) => void,
): Options {
  if (!argument) return {};
  const given = optional(() => evaluator.evaluate(argument));
  if (given === undefined) return {};
  evaluator.requireUnchanged(given, argument);
  failIf(argument, problemWithOptions(standIn(given)));
  allFields(given as ConstObject, argument);
  const options: Record<string, { value: unknown; node: t.Node }> = {};
  for (const field of (given as ConstObject).byName.values()) {
    attempt(() => {
      failIf(field.node, problemWithOptionName(rules, field.name));
      const value = (field.name === "show" ? readShow : readOption)(field, evaluator);
      if (value !== undefined) options[field.name] = { value, node: field.node };
    });
  }
  return options;
}

function readOption(field: Field, evaluator: Evaluator): unknown {
  const given = optional(() => evaluator.valueOf(field));
  if (given === undefined) return undefined;
  if (field.name === "labels") evaluator.requireUnchanged(given, field.node);
  failIf(field.node, problemWithOption(field.name as OptionName, standIn(given)));
  return field.name === "labels" ? readLabels(given as ConstObject, field.node, evaluator) : given;
}

/** An option that is read from an object without that key is undefined at run time, and no error. */
function optional(evaluate: () => ConstValue): ConstValue {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof AbsentKey) bailOut(error.node, error.message);
    throw error;
  }
}

function readLabels(labels: ConstObject, reader: t.Node, evaluator: Evaluator): Label<t.Node>[] {
  allFields(labels, reader);
  return Array.from(labels.byName.values(), (label) => {
    const { name, node } = label;
    const text = evaluator.valueOf(label);
    failIf(node, problemWithLabel(name, standIn(text)));
    return { name, text: text as string, node };
  });
}

/** The build never calls `show`, so it refuses only a value that is plainly no function. */
function readShow(field: Field, evaluator: Evaluator): t.Node | undefined {
  const expression = field.expression && unwrap(field.expression);
  if (expression && evaluator.tree.globalNameOf(expression) === "undefined") return undefined;
  if (!expression || /Literal$|^(Array|Object)Expression$/.test(expression.type)) {
    failIf(field.node, problemWithOption("show", null));
  }
  return field.node;
}

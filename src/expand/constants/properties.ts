// What reading a property of a known value gives.
import type * as t from "@babel/types";
import { problemWithKey } from "../../model/wording.js";
import { fail, CompileError, bailOut } from "../../syntax/diagnostics.js";
import { isProbed } from "../../syntax/uses.js";
import { isPrimitive, unknown, type ConstValue, type ConstEvaluator } from "./values.js";

/** A missing key reads as undefined, which is an error for a value, but not for an option. */
export class AbsentKey extends CompileError {}

export function propertyOf(
  evaluator: ConstEvaluator,
  owner: ConstValue,
  key: string,
  reader: t.Node,
): ConstValue {
  if (typeof owner === "string" && key === "length") return owner.length;
  evaluator.requireUnchanged(owner, reader);
  if (isPrimitive(owner) || owner.kind === "function") return unknown(reader, `.${key}`);
  if (owner.gap) throw owner.gap;
  if (owner.kind === "list") {
    if (key === "length") return owner.items.length;
    if (String(Number(key)) !== key) return unknown(reader, `.${key}`);
    const item = owner.items[Number(key)];
    if (item) return evaluator.valueOf(item);
    const stop = isProbed(evaluator.tree, reader) ? bailOut : fail;
    return stop(reader, `the list has no element ${key}. Use one that it has.`);
  }
  const field = owner.byName.get(key);
  if (field) return evaluator.valueOf(field);
  const mayBeAbsent = (owner.literal ?? owner.isFinished) && isProbed(evaluator.tree, reader);
  if (mayBeAbsent || owner.mayHave?.(key)) return unknown(reader, `.${key}`);
  const problem = problemWithKey(key, owner.description, [...owner.byName.keys()]);
  throw new (owner.literal ? AbsentKey : CompileError)(reader, problem);
}

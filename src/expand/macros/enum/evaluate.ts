// Step 2: from entries to values, written or automatic. Nothing is checked against the base yet.
import type * as t from "@babel/types";
import { DEFAULT_BASE, type BaseName } from "../../../model/base.js";
import type { Numbered } from "../../../model/check.js";
import type { Value } from "../../../model/enum.js";
import { RULES } from "../../../model/kinds.js";
import { isValue, problemWithValue } from "../../../model/numbering.js";
import { memberPath } from "../../../model/wording.js";
import type { Evaluator } from "../../constants/evaluator.js";
import {
  addField,
  isPrimitive,
  standIn,
  type Field,
  type ConstObject,
} from "../../constants/values.js";
import { refuseOverflows } from "../../constants/overflows.js";
import { fail, type Diagnostics } from "../../../syntax/diagnostics.js";
import type { Specification } from "./read.js";

export type EvaluatedMember = Numbered<t.Node>;

/** Each member also goes into `earlier`, where the later ones can see it. */
export function evaluate(
  { name: enumName, kind, declared, options, entries, mayHaveOptions }: Specification,
  earlier: ConstObject,
  evaluator: Evaluator,
  diagnostics: Diagnostics,
): EvaluatedMember[] {
  const base = options.base?.value ?? DEFAULT_BASE;
  const numbering = RULES[kind].numbering(base, declared);

  function valueOf(entry: Field): Value | undefined {
    // Unknown options hide the base, on which the values depend unless the enum is a declaration.
    if (entry.unsettled || entry.isGap || (mayHaveOptions && !declared)) return undefined;
    if (isBare(entry)) return numbering.next(entry.name, (problem) => fail(entry.node, problem));
    // A declaration keeps the compiler's values, but a flag that lost its bit would grant another.
    const isFlags = kind === "flags";
    return writtenValue(
      entry,
      earlier,
      evaluator,
      declared && !isFlags ? undefined : base,
      isFlags,
    );
  }

  return entries.flatMap((entry) => {
    const { name, node, doc } = entry;
    const raw = diagnostics.attempt(() => valueOf(entry), `${memberPath(enumName, name)}: `);
    const value = raw === undefined ? void numbering.skip() : numbering.take(raw);
    if (entry.isGap) {
      // It may bring any name, or a new value for one.
      earlier.byName.clear();
      earlier.mayHave = () => true;
      return [];
    }
    addField(earlier, { name, node, doc, value });
    return { name, value, counted: isBare(entry), node, doc };
  });
}

export function isBare(entry: Field): boolean {
  return !entry.expression && entry.value === undefined;
}

/** With a `base`, a bit operation that loses what the base could hold is an error. */
export function writtenValue(
  entry: Field,
  earlier: ConstObject,
  evaluator: Evaluator,
  base: BaseName | undefined,
  isFlags = false,
): Value {
  const [value, overflows] = evaluator.trackOverflows(() => {
    const written = evaluator.valueOf(entry);
    const isFunction = !isPrimitive(written) && written.kind === "function";
    return isFunction ? evaluator.call(written.node, earlier) : written;
  });
  if (base) refuseOverflows(overflows, base, isFlags);
  return isValue(value) ? value : fail(entry.node, problemWithValue(standIn(value)));
}

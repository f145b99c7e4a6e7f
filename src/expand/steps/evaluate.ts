// Step 2: from entries to values, written or counted on. Nothing is checked against the base yet.
import type * as t from "@babel/types";
import { inBase, DEFAULT_BASE } from "../../model/base.js";
import type { Numbered } from "../../model/check.js";
import type { Value } from "../../model/enum.js";
import {
  BEFORE_FIRST,
  countOn,
  isValue,
  namesAreValues,
  problemWithValue,
} from "../../model/numbering.js";
import { memberPath } from "../../model/wording.js";
import type { Evaluator } from "../constants/evaluator.js";
import {
  addField,
  isPrimitive,
  standIn,
  type Field,
  type KnownObject,
} from "../constants/known.js";
import { Abandoned, fail, type Faults } from "../faults/collect.js";
import type { Specification } from "./read.js";

export type EvaluatedMember = Numbered<t.Node>;

/** Each member also goes into `earlier`, where the later ones can see it. */
export function evaluate(
  { name: enumName, declared, options, entries }: Omit<Specification, "kind">,
  earlier: KnownObject,
  evaluator: Evaluator,
  faults: Faults,
): EvaluatedMember[] {
  const base = options.base?.value ?? DEFAULT_BASE;
  let previous: Value | undefined = BEFORE_FIRST;

  function count({ name, node }: Field): Value {
    if (namesAreValues(base, declared)) return name;
    if (previous === undefined) throw new Abandoned();
    return countOn(previous, declared, (problem) => fail(node, problem));
  }

  return entries.map((entry) => {
    const { name, node, doc } = entry;
    const counted = isBare(entry);
    const raw = faults.attempt(
      () => (counted ? count(entry) : writtenValue(entry, earlier, evaluator)),
      `${memberPath(enumName, name)}: `,
    );
    // In a declaration later members see the raw value, -0 included, as they do in tsc.
    const value = declared ? raw : inBase(base, raw);
    addField(earlier, { name, node, doc, value });
    previous = value;
    return { name, value, counted, node, doc };
  });
}

export function isBare(entry: Field): boolean {
  return !entry.expression && entry.value === undefined;
}

export function writtenValue(entry: Field, earlier: KnownObject, evaluator: Evaluator): Value {
  let known = evaluator.valueOf(entry);
  if (!isPrimitive(known) && known.kind === "function") known = evaluator.call(known.node, earlier);
  return isValue(known) ? known : fail(entry.node, problemWithValue(standIn(known)));
}

// Step 2: from entries to values, written or counted on. Nothing is checked against the base yet.
import type * as t from "@babel/types";
import { inBase, DEFAULT_BASE } from "../model/base.js";
import type { Value } from "../model/enum.js";
import type { Evaluator } from "./constants/evaluator.js";
import { addField, isPrimitive, shown, type Field, type KnownObject } from "./constants/known.js";
import { Abandoned, fail, type Faults } from "./fault.js";
import { memberPath } from "./output/code.js";
import type { Specification } from "./read.js";

export interface EvaluatedMember {
  name: string;
  /** Absent where evaluation failed. */
  value?: Value;
  counted: boolean;
  node: t.Node;
  doc?: string;
}

/** Each member also goes into `earlier`, where the later ones can see it. */
export function evaluate(
  { name: enumName, declared, options, entries }: Omit<Specification, "kind">,
  earlier: KnownObject,
  evaluator: Evaluator,
  faults: Faults,
): EvaluatedMember[] {
  const base = options.base?.value ?? DEFAULT_BASE;
  let previous: Value | undefined = -1;

  function count({ name, node }: Field): Value {
    if (base === "String" && !declared) return name;
    if (previous === undefined) throw new Abandoned();
    if (typeof previous !== "string") return ++previous;
    const otherwise = declared ? "" : `, or set base "String" to make each bare name its own value`;
    return fail(node, `there is no counting on from a string. Give it a value${otherwise}.`);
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
  if (typeof known === "number" || typeof known === "bigint" || typeof known === "string") {
    return known;
  }
  return fail(
    entry.node,
    `${shown(known)} is no member value. Use a number, a bigint or a string.`,
  );
}

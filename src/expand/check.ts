// Step 3: settles the base, and holds the members and options to the rules of their kind.
import type * as t from "@babel/types";
import {
  DEFAULT_BASE,
  fitsBase,
  holdsBigints,
  inBase,
  isIntegerBase,
  type BaseName,
} from "../model/base.js";
import { describe } from "../model/describe.js";
import type { Kind, Member, Value } from "../model/enum.js";
import { explainMisfit } from "../model/misfit.js";
import { refuseLayout } from "../model/registry.js";
import { requireDecoded } from "./constants/literals.js";
import type { EvaluatedMember } from "./evaluate.js";
import { suggest, where, type Faults } from "./fault.js";
import { RULES } from "./kinds.js";
import { LIMITS } from "./limits.js";
import { memberPath } from "./output/code.js";
import type { Specification } from "./read.js";

export interface CheckedMember extends Member {
  node: t.Node;
  doc?: string;
}

export interface CheckedEnum {
  name: string;
  kind: Kind;
  base: BaseName;
  open: boolean;
  blockLength: number | bigint;
  numBlocks: number;
  members: CheckedMember[];
}

export function check(
  specification: Specification,
  evaluated: EvaluatedMember[],
  call: t.Node,
  faults: Faults,
): CheckedEnum {
  const { name, kind, options } = specification;
  const base = options.base?.value ?? inferBase(specification, evaluated);
  const checked: CheckedEnum = {
    name,
    kind,
    base,
    open: RULES[kind].alwaysOpen || (options.open?.value ?? false),
    blockLength: options.blockLength?.value ?? 0,
    numBlocks: options.numBlocks?.value ?? 0,
    members: [],
  };
  const refuse = (node: t.Node, problem: string): void => faults.add(node, `${name}: ${problem}`);

  const baseProblem = options.base && problemWithBase(specification, base);
  if (options.base && baseProblem) {
    refuse(options.base.node, baseProblem);
    return checked;
  }
  checkNames(name, evaluated, options.typeName?.value, faults);
  checked.members = checkValues(specification, base, evaluated, faults);
  if (!RULES[kind].allowsAliases) checkUniqueValues(name, checked.members, faults);
  if (evaluated.length === 0 && !RULES[kind].allowsEmpty) {
    refuse(call, `${RULES[kind].macro} needs at least one member. Add one, or use enumx.`);
  }
  checkText(specification, checked.members, call, faults);
  if (kind === "block") checkBlockOptions(specification, checked, faults);
  else checkLabels(specification, evaluated, faults);
  return checked;
}

/** Names may not repeat, or take the place of the type handle. */
export function checkNames(
  enumName: string,
  members: readonly { name: string; node: t.Node; value?: Value }[],
  typeName: string | undefined,
  faults: Faults,
): void {
  const seen = new Map<string, (typeof members)[number]>();
  for (const member of members) {
    const first = seen.get(member.name);
    if (first) {
      faults.add(
        member.node,
        `${spelled(enumName, member)} repeats the name of ${spelled(enumName, first)}, at ${where(first.node)}. Rename or remove one.`,
      );
    } else if (member.name === typeName) {
      faults.add(
        member.node,
        `${spelled(enumName, member)} has the name of the type handle. Rename it, or choose another typeName.`,
      );
    }
    seen.set(member.name, first ?? member);
  }
}

export function checkUniqueValues(
  enumName: string,
  members: readonly CheckedMember[],
  faults: Faults,
): void {
  const seen = new Map<Value, CheckedMember>();
  for (const member of members) {
    const first = seen.get(member.value);
    if (!first) seen.set(member.value, member);
    else {
      faults.add(
        member.node,
        `${spelled(enumName, member)} repeats the value of ${memberPath(enumName, first.name)}, at ${where(first.node)}. Choose another value; only enumx allows aliases.`,
      );
    }
  }
}

export function spelled(enumName: string, member: { name: string; value?: Value }): string {
  const path = memberPath(enumName, member.name);
  return member.value === undefined ? path : `${path} = ${describe(member.value)}`;
}

function inferBase({ kind, declared }: Specification, members: EvaluatedMember[]): BaseName {
  const values = members.flatMap(({ value }) => value ?? []);
  const candidates = RULES[kind].inferredBases.filter(
    (base) => declared || base === DEFAULT_BASE || base === "String",
  );
  const holding = (some: Value[]): BaseName | undefined =>
    candidates.find((base) => some.every((value) => fitsBase(base, value)));
  // Where none holds them all, the first member decides which of the others are blamed.
  const likeFirst = values.filter((value) => typeof value === typeof values[0]);
  const sound = likeFirst.filter((value) => !Number.isNaN(value));
  return holding(values) ?? holding(sound) ?? DEFAULT_BASE;
}

function problemWithBase({ kind, declared }: Specification, base: BaseName): string | undefined {
  if (RULES[kind].integersOnly && !isIntegerBase(base)) {
    return `${RULES[kind].macro} cannot have the base "${base}". Use an integer base.`;
  }
  if (declared && holdsBigints(base)) {
    return `"${base}" holds bigints, but TypeScript takes the members of a declaration for numbers. Use the list or object form.`;
  }
  return undefined;
}

function checkValues(
  { name: enumName, declared }: Specification,
  base: BaseName,
  evaluated: EvaluatedMember[],
  faults: Faults,
): CheckedMember[] {
  const members: CheckedMember[] = [];
  let previous: Value | undefined;
  let previousFits = true;
  for (const { name, value: raw, counted, node, doc } of evaluated) {
    if (raw === undefined) continue;
    const value = inBase(base, raw);
    // Past 2^53, adding 1 changes nothing. A declaration does as tsc does.
    const stuck: boolean = counted && !declared && base === "Float64" && value === previous;
    const fits: boolean = fitsBase(base, value) && !stuck;
    if (fits) members.push({ name, value, node, doc });
    else if (!counted || previousFits) {
      const problem =
        counted && base !== "String"
          ? `overflows ${base}, counting on from ${describe(previous)}. Give it a value, or choose a wider base.`
          : explainMisfit(base, value);
      faults.add(node, `${spelled(enumName, { name, value })} ${problem}`);
    }
    previous = value;
    previousFits = fits;
  }
  return members;
}

function checkText(
  { name: enumName, options, doc }: Specification,
  members: CheckedMember[],
  call: t.Node,
  faults: Faults,
): void {
  let length = 0;
  for (const { text } of options.labels?.value ?? []) length += text.length;
  for (const { name, value, doc = "" } of members) {
    length += name.length + doc.length + (typeof value === "string" ? value.length : 0);
  }
  if (length > LIMITS.textPerEnum) {
    faults.add(
      call,
      `${enumName}: its text is past the limit of ${LIMITS.textPerEnum} characters. Split the enum.`,
    );
  }
  if (!options.docs?.value) return;
  for (const documented of [{ node: call, doc }, ...members]) {
    faults.attempt(() => requireDecoded(documented.node, documented.doc), `${enumName}: `);
  }
}

function checkLabels(
  { name: enumName, options }: Specification,
  members: EvaluatedMember[],
  faults: Faults,
): void {
  if (!options.labels) return;
  const names = new Set(members.map(({ name }) => name));
  for (const { name, node } of options.labels.value) {
    if (names.has(name)) continue;
    const advice = suggest(name, [...names]);
    faults.add(node, `${memberPath(enumName, name)} has a label, but is no member. ${advice}`);
  }
}

function checkBlockOptions({ options }: Specification, checked: CheckedEnum, faults: Faults): void {
  const { open, blockLength, numBlocks } = options;
  if (open?.value === false) {
    faults.add(open.node, `${checked.name}: a block enum is always open. Remove the option.`);
  }
  if (numBlocks?.value && !blockLength) {
    faults.add(numBlocks.node, `${checked.name}: numBlocks needs a blockLength. Add that option.`);
  }
  const refusal = refuseLayout(checked);
  if (blockLength && refusal) faults.add((numBlocks ?? blockLength).node, refusal.reason);
}

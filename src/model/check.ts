// Infers an enum's base, and checks its members and options against the rules of its kind.
import {
  DEFAULT_BASE,
  explainInvalidValue,
  fitsBase,
  holdsBigints,
  inBase,
  isIntegerBase,
  type BaseName,
} from "./base.js";
import { describe } from "./describe.js";
import type { Entry, Kind, KnownEnum, Member, Value } from "./enum.js";
import type { Numbering } from "./numbering.js";
import type { Options } from "./options.js";
import { describeEntry, memberPath, suggest } from "./wording.js";

/** All that sets one kind of enum apart while it is read, numbered and checked. */
export interface Rules {
  kind: Kind;
  macro: string;
  numbering(base: BaseName, declared: boolean): Numbering;
  allowsAliases?: true;
  needsMembers?: true;
  integersOnly?: true;
  /** The enum can gain members later, so it is open, and a label may name a future member. */
  canGrow?: true;
  /** Without `base`, a declaration takes the first of these that holds all its values. */
  inferredBases: BaseName[];
  checkMore?<At>(options: Options<At>, checked: Checked<At>, reporter: Reporter<At>): void;
}

/**
 * Receives errors. The build collects them with their locations; run time throws the first. `At` is
 * a syntax node in the build, and undefined at run time.
 */
export interface Reporter<At> {
  add(node: At, message: string): void;
  /** Names a second place in a message, as in ", at line 3, column 1". */
  at(node: At): string;
}

export interface WithNode<At> {
  node: At;
  doc?: string;
}

/** An entry after numbering. `value` is absent if the build could not evaluate it. */
export interface Numbered<At> extends Entry, WithNode<At> {
  /** The entry is a bare name, so numbering gave it its value. */
  counted?: boolean;
}

export interface EnumHeader<At> {
  name: string;
  /** The members come from a TypeScript `enum` declaration. */
  declared: boolean;
  options: Options<At>;
  /** Some entries are unknown, so the checks that need all of them are skipped. */
  mayHaveMore?: boolean;
}

export interface Checked<At> extends KnownEnum {
  blockLength: number | bigint;
  numBlocks: number;
  members: (Member & WithNode<At>)[];
}

export function checkEnum<At>(
  rules: Rules,
  header: EnumHeader<At>,
  numbered: Numbered<At>[],
  call: At,
  reporter: Reporter<At>,
): Checked<At> {
  const { name, options, declared } = header;
  const base = options.base?.value ?? inferBase(rules, declared, numbered);
  const checked: Checked<At> = {
    name,
    kind: rules.kind,
    base,
    open: rules.canGrow ?? options.open?.value ?? false,
    blockLength: options.blockLength?.value ?? 0,
    numBlocks: options.numBlocks?.value ?? 0,
    members: [],
  };
  const refuse = (node: At, problem: string): void => reporter.add(node, `${name}: ${problem}`);

  const baseProblem = options.base && problemWithBase(rules, declared, base);
  if (baseProblem) {
    refuse(options.base!.node, baseProblem);
    return checked;
  }
  checkNames(name, numbered, options.typeName?.value, reporter);
  checked.members = checkValues(header, base, numbered, reporter);
  if (!rules.allowsAliases) checkUniqueValues(name, checked.members, reporter);
  rules.checkMore?.(options, checked, reporter);
  if (header.mayHaveMore) return checked;
  if (options.reverseKeys?.value && !declared) {
    refuse(options.reverseKeys.node, "reverseKeys is for an enum declaration. Remove the option.");
  }
  if (numbered.length === 0 && rules.needsMembers) {
    refuse(call, `${rules.macro} needs at least one member. Add one, or use enumx.`);
  }
  if (!rules.canGrow) checkLabels(header, numbered, reporter);
  return checked;
}

/** Names may not repeat, or take the place of the type handle. */
export function checkNames<At>(
  enumName: string,
  members: readonly (Entry & WithNode<At>)[],
  typeName: string | undefined,
  reporter: Reporter<At>,
): void {
  const seen = new Map<string, (typeof members)[number]>();
  for (const member of members) {
    const first = seen.get(member.name);
    if (first) {
      reporter.add(
        member.node,
        `${describeEntry(enumName, member)} repeats the name of ${describeEntry(enumName, first)}${reporter.at(first.node)}. Rename or remove one.`,
      );
    } else if (member.name === typeName) {
      reporter.add(
        member.node,
        `${describeEntry(enumName, member)} has the name of the type handle. Rename it, or choose another typeName.`,
      );
    }
    seen.set(member.name, first ?? member);
  }
}

export function checkUniqueValues<At>(
  enumName: string,
  members: Checked<At>["members"],
  reporter: Reporter<At>,
): void {
  const seen = new Map<Value, (typeof members)[number]>();
  for (const member of members) {
    const first = seen.get(member.value);
    if (!first) seen.set(member.value, member);
    else {
      reporter.add(
        member.node,
        `${describeEntry(enumName, member)} repeats the value of ${memberPath(enumName, first.name)}${reporter.at(first.node)}. Choose another value; only enumx and flagEnum allow aliases.`,
      );
    }
  }
}

function inferBase(rules: Rules, declared: boolean, members: Entry[]): BaseName {
  const values = members.map(({ value }) => value).filter((value) => value !== undefined);
  const candidates = rules.inferredBases.filter(
    (base) => declared || base === DEFAULT_BASE || base === "String",
  );
  const holding = (some: Value[]): BaseName | undefined =>
    candidates.find((base) => some.every((value) => fitsBase(base, value)));
  // If no base holds every value, infer it from those of the first one's type and report the rest.
  const isLikeFirst = (value: Value): boolean =>
    typeof value === typeof values[0] && !Number.isNaN(value);
  return holding(values) ?? holding(values.filter(isLikeFirst)) ?? DEFAULT_BASE;
}

function problemWithBase(rules: Rules, declared: boolean, base: BaseName): string | undefined {
  if (rules.integersOnly && !isIntegerBase(base)) {
    return `${rules.macro} cannot have the base "${base}". Use an integer base.`;
  }
  if (declared && holdsBigints(base)) {
    return `"${base}" holds bigints, but TypeScript takes the members of a declaration for numbers. Use the list or object form.`;
  }
  return undefined;
}

function checkValues<At>(
  { name: enumName, declared }: EnumHeader<At>,
  base: BaseName,
  numbered: Numbered<At>[],
  reporter: Reporter<At>,
): Checked<At>["members"] {
  const members: Checked<At>["members"] = [];
  let previous: Value | undefined;
  let previousFits = true;
  for (const { name, value: raw, counted = false, node, doc } of numbered) {
    if (raw === undefined) continue;
    const value = inBase(base, raw);
    // Past 2^53, adding 1 changes nothing. That is an error, but tsc allows it in a declaration.
    const stuck: boolean = counted && !declared && base === "Float64" && value === previous;
    const fits: boolean = fitsBase(base, value) && !stuck;
    if (fits) members.push({ name, value, node, doc });
    else if (!counted || previousFits) {
      const problem =
        counted && base !== "String"
          ? `overflows ${base}, counting on from ${describe(previous)}. Give it a value, or choose a wider base.`
          : explainInvalidValue(base, value);
      reporter.add(node, `${describeEntry(enumName, { name, value })} ${problem}`);
    }
    previous = value;
    previousFits = fits;
  }
  return members;
}

function checkLabels<At>(
  { name: enumName, options }: EnumHeader<At>,
  members: Entry[],
  reporter: Reporter<At>,
): void {
  if (!options.labels) return;
  const names = new Set(members.map(({ name }) => name));
  for (const { name, node } of options.labels.value) {
    if (names.has(name)) continue;
    const advice = suggest(name, [...names]);
    reporter.add(node, `${memberPath(enumName, name)} has a label, but is no member. ${advice}`);
  }
}

// Specialised look-ups. Each enum can have these tables and functions; a file, or a bundle, gets
// only those that it uses. Each gives what the generic function gives, for any argument.
import { holdsBigints } from "../../model/base.js";
import type { KnownEnum, Member } from "../../model/enum.js";
import { quoted } from "../../model/wording.js";
import { list, literal, PURE, IGNORE_COVERAGE } from "../output/code.js";
import { HELPERS_SOURCE } from "../output/output.js";
import { isMaskTest, validityTest } from "./bit-tests.js";

const FUNCTIONS = ["isInstance", "nameOf", "fromValue", "tryParse", "parse"] as const;
const LISTS = ["names", "instances"] as const;
const DATA = [...LISTS, "nameByValue", "valueByName"] as const;
/** Up to here, comparing with each value is faster than hashing. */
const LONGEST_SWITCH = 24;

export type Specialised = (typeof FUNCTIONS)[number] | (typeof LISTS)[number];
type Helper = "indexMap" | "mapOf" | "notAMember" | "unknownName";
type DataName = (typeof DATA)[number];
type TableName = Specialised | DataName | "mask";

export function canSpecialise(known: KnownEnum, name: string | undefined): name is Specialised {
  if (known.kind === "block") return false;
  if (known.kind === "flags") return name === "isInstance" || isList(name ?? "");
  // These accept more than members, which the generic functions know how to do.
  if (known.open && (name === "nameOf" || name === "fromValue")) return false;
  if (holdsBigints(known.base) && name === "fromValue") return false;
  return [...FUNCTIONS, ...LISTS].some((candidate) => candidate === name);
}

export function isList(name: string): boolean {
  return LISTS.some((list) => list === name);
}

function isData(name: TableName): name is DataName {
  return DATA.some((data) => data === name);
}

/** The tables of one enum that have been asked for, each after those it needs. */
export class Tables {
  readonly declarations: string[] = [];
  private readonly variables = new Map<TableName, string>();

  constructor(
    readonly known: KnownEnum,
    private readonly variableFor: (name: TableName) => string,
    /** Gives the variable for a function of `enumx/internal`. */
    readonly helper: (name: Helper) => string,
    /** The file is surely TypeScript, and a type checker may read the tables. */
    private readonly isTyped = false,
  ) {}

  /** Gives the variable for a table, and sees to it that the table is defined first. */
  table(name: TableName): string {
    let variable = this.variables.get(name);
    if (variable === undefined) {
      this.variables.set(name, (variable = this.variableFor(name)));
      const type = this.isTyped ? `: any${isList(name) ? "[]" : ""}` : "";
      // A function declaration is faster: bundlers turn `const` into `var`, which V8 checks at each call.
      this.declarations.push(
        isData(name)
          ? `const ${variable}${type} = ${dataOf(name, this)};`
          : `${IGNORE_COVERAGE}function ${variable}(x${type})${type} { ${bodyOf(name, this)} }`,
      );
    }
    return variable;
  }
}

/** The module through which all importers of an enum share its tables. */
export function tablesModule(known: KnownEnum): string {
  // Rollup warns of an unused import where enumx is external.
  const helpers = new Set<Helper>();
  const importHelper = (name: Helper): string => {
    helpers.add(name);
    return name;
  };
  const tables = new Tables(known, (name) => name, importHelper);
  const specialised = [...LISTS, ...FUNCTIONS].filter((name) => canSpecialise(known, name));
  const exported = [...specialised, "mask" as const];
  for (const name of exported) tables.table(name);
  return [
    `import { ${[...helpers].join(", ")} } from ${quoted(HELPERS_SOURCE)};`,
    ...tables.declarations,
    `export { ${exported.join(", ")} };\n`,
  ].join("\n");
}

function dataOf(name: DataName, tables: Tables): string {
  const { members } = tables.known;
  const first = firstOfRun(members);
  const made = (helper: "indexMap" | "mapOf", ...from: TableName[]): string =>
    `${PURE}${tables.helper(helper)}(${from.map((table) => tables.table(table)).join(", ")})`;

  switch (name) {
    case "names":
      return list(members.map(({ name }) => name));
    case "instances":
      if (first !== undefined)
        return `${PURE}${tables.table("names")}.map((_, i) => ${plus("i", first)})`;
      if (members.length > 0 && members.every(({ name, value }) => name === value))
        return tables.table("names");
      return list(members.map(({ value }) => value));
    case "nameByValue":
      return made("mapOf", "instances", "names");
    case "valueByName":
      return first === 0 ? made("indexMap", "names") : made("mapOf", "names", "instances");
  }
}

/** The statements of a function of `x`. */
function bodyOf(name: Exclude<TableName, DataName>, tables: Tables): string {
  const { known } = tables;
  const { members } = known;
  const refusal = (): string => `${tables.helper("notAMember")}(${quoted(known.name)}, x)`;
  const ifMember = (result: string): string =>
    `return ${tables.table("isInstance")}(x) ? ${result} : ${refusal()};`;

  switch (name) {
    case "isInstance":
      return known.kind === "flags"
        ? `return ${validityTest(known, "x")};`
        : membershipTest(members, tables);
    case "nameOf": {
      const first = firstOfRun(members);
      if (first === 0)
        return `return ${tables.table("names")}[typeof x === "number" ? x : -1] ?? ${refusal()};`;
      if (first !== undefined) return ifMember(`${tables.table("names")}[${plus("x", -first)}]`);
      if (members.length > LONGEST_SWITCH)
        return `return ${tables.table("nameByValue")}.get(x) ?? ${refusal()};`;
      // The refusal throws by itself. `throw` tells the engine that the result is always a string.
      return `switch (x) { ${cases(members, ({ name }) => `return ${quoted(name)}; `)}} throw ${refusal()};`;
    }
    case "fromValue":
      // Adding 0 turns -0 into 0.
      return ifMember(known.base === "String" ? "x" : "x + 0");
    case "tryParse":
      return `return ${tables.table("valueByName")}.get(x);`;
    case "parse":
      return `return ${tables.table("valueByName")}.get(x) ?? ${tables.helper("unknownName")}(${quoted(known.name)}, ${tables.table("names")}, x, ${tables.table("instances")});`;
    case "mask":
      return `return (${isMaskTest("x")}) ? x : ${refusal()};`;
  }
}

function membershipTest(members: readonly Member[], tables: Tables): string {
  if (members.length === 0) return "return false;";
  const range = rangeOf(members);
  if (range?.least === 0)
    return `return typeof x === "number" && x >>> 0 === x && x < ${range.greatest + 1};`;
  if (range)
    return `return typeof x === "number" && (x | 0) === x && x >= ${literal(range.least)} && x <= ${literal(range.greatest)};`;
  if (members.length > LONGEST_SWITCH) return `return ${tables.table("nameByValue")}.has(x);`;
  // One `return` for all the cases is faster than one for each.
  return `switch (x) { ${cases(members, () => "")}return true; } return false;`;
}

/** Of aliases, only the first gets a case. */
function cases(members: readonly Member[], body: (member: Member) => string): string {
  return members
    .filter(({ value }, i) => members.findIndex((other) => other.value === value) === i)
    .map((member) => `case ${literal(member.value)}: ${body(member)}`)
    .join("");
}

/** Defined if the values are all the 32-bit integers from one to another. */
function rangeOf(members: readonly Member[]): { least: number; greatest: number } | undefined {
  let least = Infinity;
  let greatest = -Infinity;
  for (const { value } of members) {
    if (typeof value !== "number" || (value | 0) !== value) return undefined;
    least = Math.min(least, value);
    greatest = Math.max(greatest, value);
  }
  if (new Set(members.map(({ value }) => value)).size !== greatest - least + 1) return undefined;
  return { least, greatest };
}

/** Defined if member i has this value plus i, so that no table needs the values spelled out. */
function firstOfRun(members: readonly Member[]): number | undefined {
  const least = rangeOf(members)?.least;
  return least !== undefined && members.every(({ value }, i) => value === least + i)
    ? least
    : undefined;
}

function plus(variable: string, offset: number): string {
  return offset === 0 ? variable : `${variable} ${offset < 0 ? "-" : "+"} ${Math.abs(offset)}`;
}

// Look-up tables, built on first use. They are private to this copy of the library, and can always
// be worked out again from the enum and its spec.
import { DEFAULT_BASE, fitsBase, type BaseName } from "../../model/base.js";
import { describeInput } from "../../model/describe.js";
import type { Value } from "../../model/enum.js";
import { isPlainObject, memberNames } from "./properties.js";
import { SPEC, type Members, type Spec } from "./spec.js";

/** Lists members in the order of definition. A block enum's `names` is its spec's growing list. */
export interface Table {
  names: readonly string[];
  values: Value[];
  spec: Spec;
  members: Members;
  /** The object is a TypeScript enum or an object literal that no macro defined. */
  isPlain: boolean;
  /** Has no prototype. Faster than a Map, but it coerces its key: read it with `valueNamed`. */
  byName: Members;
  /** The first name of each value. */
  byValue: Map<unknown, string>;
  /** As `byValue`, for numbers, with no prototype. Engines find a small index without hashing. */
  byNumber: Record<number, string | undefined>;
  /** A block enum's values in ascending order. */
  sorted?: Value[];
  /** The least and the greatest of the first `seen` members. */
  extremes?: { seen: number; least: Value; greatest: Value };
  /** The bits of the first `seen` members together. */
  mask?: { seen: number; bits: number | bigint };
  /** The single-bit values among the first `seen` members. */
  flags?: { seen: number; values: Value[] };
  /** The value of each name in lower case; NaN if names that differ only in case disagree. */
  folded: Members;
}

// A WeakMap is faster than reading a property, when one call site sees enums of many shapes.
const tables = /* @__PURE__ */ new WeakMap<object, Table>();

export function tableOf(E: object): Table {
  const table = tables.get(E) ?? createTable(E);
  if (table.values.length < table.names.length) catchUp(table);
  return table;
}

function createTable(E: object): Table {
  const own = Object.getOwnPropertyDescriptor(Object(E), SPEC);
  // As in `definedSpec`, only a non-configurable spec marks a real definition.
  const isPlain = !own || !!own.configurable;
  if (isPlain && (!isPlainObject(E) || (SPEC in E && !own))) {
    throw TypeError(`${describeInput(E)} is not an enum. Pass the enum first.`);
  }
  const spec = (own?.value ?? { name: "Enum" }) as Spec;
  const members = spec.members ?? (E as Members);
  const table: Table = {
    spec,
    members,
    isPlain,
    names: (!isPlain && spec.order) || memberNames(members),
    values: [],
    byName: Object.create(null) as Members,
    byValue: new Map(),
    folded: Object.create(null) as Members,
    byNumber: Object.create(null) as Table["byNumber"],
  };
  // An object that can still change is read anew each time.
  if (!isPlain || Object.isFrozen(E)) tables.set(E, table);
  return table;
}

/** Indexes the members that the table lacks, whichever copy of the library added them. */
function catchUp(table: Table): void {
  for (const name of table.names.slice(table.values.length)) {
    const value = table.members[name]!;
    const lower = name.toLowerCase();
    table.values.push(value);
    table.byName[name] = value;
    table.folded[lower] = (table.folded[lower] ?? value) === value ? value : NaN;
    if (table.byValue.has(value)) continue;
    table.byValue.set(value, name);
    if (typeof value === "number") table.byNumber[value] = name;
  }
  table.sorted = undefined;
}

export function firstName(table: Table, x: unknown): string | undefined {
  // A Map is faster for all but small indices.
  return typeof x === "number" && (x & 4095) === x ? table.byNumber[x] : table.byValue.get(x);
}

export function valueNamed(table: Table, name: unknown): Value | undefined {
  return typeof name === "string" ? table.byName[name] : undefined;
}

/** The bases to try for a plain object: those that a declaration can have, then the bigint ones. */
const INFERRED: BaseName[] = [
  "Int32",
  "UInt32",
  "Float64",
  "String",
  "Int64",
  "UInt64",
  "Int128",
  "UInt128",
];

export function baseOf({ spec, isPlain, values }: Table): BaseName {
  if (spec.base || !isPlain) return spec.base ?? DEFAULT_BASE;
  const base = INFERRED.find((base) => values.every((value) => fitsBase(base, value)));
  if (base) return base;
  throw TypeError(`${spec.name} has no base: no one type holds all its values. Do not mix them.`);
}

/** For generated code: maps `keys[i]` to `values[i]`, or to `i`. The first of equal keys wins. */
export function mapOf<K, V = number>(keys: readonly K[], values?: readonly V[]): Map<K, V> {
  // Later entries of a Map overwrite earlier ones, hence the reversal.
  return new Map(keys.map((key, i): [K, V] => [key, (values ? values[i] : i) as V]).reverse());
}

/** For generated code: maps each of the names, which are unique, to its index. */
export function indexMap(names: readonly string[]): Map<string, number> {
  return new Map(names.map((name, i) => [name, i]));
}

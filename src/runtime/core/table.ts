// Look-up tables, built on first use. They are private to this copy of the library, and can always
// be worked out again from the enum and its spec.
import { DEFAULT_BASE, fitsBase, type BaseName } from "../../model/base.js";
import { describe } from "../../model/describe.js";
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
  /** The first `run` members count up from `start`, so they are found without hashing. */
  start: number;
  run: number;
  /** A block enum's values in ascending order. Stale once it is shorter than `values`. */
  sorted?: Value[];
  /** The least and the greatest of the first `seen` members. */
  extremes?: { seen: number; least: Value; greatest: Value };
  /** The bits of all the members together. */
  mask?: number | bigint;
  /** The single-bit values among the first `seen` members. */
  flags?: { seen: number; values: Value[] };
  /** The names by their lower case. */
  folded: Map<string, string[]>;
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
    throw TypeError(`${describe(E)} is not an enum. Pass the enum first.`);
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
    folded: new Map(),
    start: 0,
    run: 0,
  };
  // An object that can still change is read anew each time.
  if (!isPlain || Object.isFrozen(E)) tables.set(E, table);
  return table;
}

/** Indexes the members that the table lacks, whichever copy of the library added them. */
function catchUp(table: Table): void {
  const { members, names, values, byName, byValue } = table;
  for (let i = values.length; i < names.length; i++) {
    const name = names[i]!;
    const value = members[name]!;
    values.push(value);
    byName[name] = value;
    if (!byValue.has(value)) byValue.set(value, name);
    table.folded.set(name.toLowerCase(), namesLike(table, name).concat(name));
    if (i === table.run && isInt32(value) && value - i === values[0]) {
      table.start = value - table.run++;
    }
  }
}

export function firstName(table: Table, x: unknown): string | undefined {
  if (isInt32(x)) {
    const i = x - table.start;
    if (i >= 0 && i < table.run) return table.names[i];
  }
  return table.byValue.get(x);
}

export function valueNamed(table: Table, name: unknown): Value | undefined {
  return typeof name === "string" ? table.byName[name] : undefined;
}

export function namesLike(table: Table, text: string): string[] {
  return table.folded.get(text.toLowerCase()) ?? [];
}

function isInt32(x: unknown): x is number {
  return typeof x === "number" && (x | 0) === x;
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

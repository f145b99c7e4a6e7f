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
  /** No macro defined it. */
  isPlain: boolean;
  /** Has no prototype. Faster than a Map, but it coerces its key: read it with `valueNamed`. */
  byName: Members;
  /** The first name of each value. */
  byValue: Map<unknown, string>;
  /** The first `run` members count up from `start`, so they are found without hashing. */
  start: number;
  run: number;
  /** A block enum's members by value, as of the last time that they were listed. */
  sorted?: Value[];
  /** The least and the greatest of the first `seen` members. */
  extremes?: { seen: number; least: Value; greatest: Value };
  /** All the bits of the members, and those of the first `seen` that have one bit. */
  mask?: number | bigint;
  flags?: { seen: number; values: Value[] };
  /** The names by their lower case. */
  folded: Map<string, string[]>;
}

// Reading the symbol from many differently shaped enums at one site is slower than this.
const tables = /* @__PURE__ */ new WeakMap<object, Table>();

export function tableOf(E: object): Table {
  const table = tables.get(E) ?? createTable(E);
  if (table.values.length < table.names.length) catchUp(table);
  return table;
}

function createTable(E: object): Table {
  const own = Object.getOwnPropertyDescriptor(Object(E), SPEC);
  // A mock of an enum may have a mock of its spec, which is not fixed as a definition's is.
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

/** Takes in the members that the table has not seen, whichever copy of the library added them. */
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

/** Those of a declaration, and then those for bigints. */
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

/** A look-up from `keys[i]` to `values[i]`, or to `i`, in no set order. The first of equal keys wins. */
export function mapOf<K, V = number>(keys: readonly K[], values?: readonly V[]): Map<K, V> {
  // Reversed, so that it is the first that overwrites the others.
  return new Map(keys.map((key, i): [K, V] => [key, (values ? values[i] : i) as V]).reverse());
}

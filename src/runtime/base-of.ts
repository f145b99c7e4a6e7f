import { DEFAULT_BASE, fitsBase, type BaseName } from "../model/base.js";
import type { Table } from "./table.js";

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

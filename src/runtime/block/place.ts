// Where values lie among the blocks.
import {
  blockOf,
  boundsOf,
  checkBlock,
  highestIn,
  type Integer,
  type Registry,
} from "../../model/registry.js";
import { requireValue } from "../core/membership.js";
import { tableOf } from "../core/table.js";
import type { Accepted, AnyEnum, IntegerOf } from "../types/index.js";
import { blockSpecOf, throwIfRefused } from "./define.js";

/** The block that `x` lies in, active or not; 0 for a value below 1, and without blocks. */
export function blockIndex<E extends AnyEnum>(E: E, x: Accepted<E>): number {
  const { name, registry } = blockSpecOf(E);
  const block = blockOf(registry, integerIn(E, x));
  if (block <= Number.MAX_SAFE_INTEGER) return Number(block);
  throw RangeError(`${x} lies in block ${block} of ${name}, which is too large for a number.`);
}

/** The first and last value of active block `k`. */
export function blockRange<E extends AnyEnum>(E: E, k: Integer): [IntegerOf<E>, IntegerOf<E>] {
  return boundsOf(registryWith(E, k), k) as [IntegerOf<E>, IntegerOf<E>];
}

/** The highest value named in active block `k`, or the value before its first. */
export function maxValInd<E extends AnyEnum>(E: E, k: Integer): IntegerOf<E> {
  return highestIn(registryWith(E, k), k) as IntegerOf<E>;
}

/** Whether `x` lies in block `k`. */
export function inBlock<E extends AnyEnum>(E: E, x: Accepted<E>, k: Integer): boolean {
  return compare(E, x, k) === 0;
}

/** Whether `x` lies before block `k`. */
export function ltBlock<E extends AnyEnum>(E: E, x: Accepted<E>, k: Integer): boolean {
  return compare(E, x, k) < 0;
}

/** Whether `x` lies in block `k` or before it. */
export function leBlock<E extends AnyEnum>(E: E, x: Accepted<E>, k: Integer): boolean {
  return compare(E, x, k) <= 0;
}

/** Whether `x` lies after block `k`. */
export function gtBlock<E extends AnyEnum>(E: E, x: Accepted<E>, k: Integer): boolean {
  return compare(E, x, k) > 0;
}

/** Whether `x` lies in block `k` or after it. */
export function geBlock<E extends AnyEnum>(E: E, x: Accepted<E>, k: Integer): boolean {
  return compare(E, x, k) >= 0;
}

function compare(E: AnyEnum, x: unknown, k: Integer): number {
  const [first, last] = boundsOf(registryWith(E, k), k);
  const value = integerIn(E, x);
  return value < first ? -1 : value > last ? 1 : 0;
}

function registryWith(E: AnyEnum, activeBlock: unknown): Registry {
  const { registry } = blockSpecOf(E);
  throwIfRefused(checkBlock(registry, activeBlock));
  return registry;
}

function integerIn(E: AnyEnum, x: unknown): Integer {
  return requireValue(tableOf(E), x) as Integer;
}

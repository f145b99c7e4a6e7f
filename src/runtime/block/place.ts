// Where values lie among the blocks.
import {
  blockOf,
  boundsOf,
  highestIn,
  refuseBlock,
  type Integer,
  type Registry,
} from "../../model/registry.js";
import { checked } from "../membership.js";
import { tableOf } from "../table.js";
import type { AnyEnum } from "../enum-types.js";
import { blockSpecOf, throwIfRefused } from "./guards.js";

/** The block that `x` lies in, active or not; 0 for a value below 1, and without blocks. */
export function blockIndex(E: AnyEnum, x: Integer): number {
  const { name, registry } = blockSpecOf(E);
  const block = blockOf(registry, valueOf(E, x));
  if (block <= Number.MAX_SAFE_INTEGER) return Number(block);
  throw RangeError(`${x} lies in block ${block} of ${name}, which is too large for a number.`);
}

/** The first and last value of active block `k`. */
export function blockRange(E: AnyEnum, k: Integer): [Integer, Integer] {
  return boundsOf(registryWith(E, k), k);
}

/** The highest value named in active block `k`, or the value before its first. */
export function maxValInd(E: AnyEnum, k: Integer): Integer {
  return highestIn(registryWith(E, k), k);
}

/** Whether `x` lies in block `k`. */
export function inBlock(E: AnyEnum, x: Integer, k: Integer): boolean {
  return compare(E, x, k) === 0;
}

/** Whether `x` lies before block `k`. */
export function ltBlock(E: AnyEnum, x: Integer, k: Integer): boolean {
  return compare(E, x, k) < 0;
}

/** Whether `x` lies in block `k` or before it. */
export function leBlock(E: AnyEnum, x: Integer, k: Integer): boolean {
  return compare(E, x, k) <= 0;
}

/** Whether `x` lies after block `k`. */
export function gtBlock(E: AnyEnum, x: Integer, k: Integer): boolean {
  return compare(E, x, k) > 0;
}

/** Whether `x` lies in block `k` or after it. */
export function geBlock(E: AnyEnum, x: Integer, k: Integer): boolean {
  return compare(E, x, k) >= 0;
}

function compare(E: AnyEnum, x: Integer, k: Integer): number {
  const [first, last] = boundsOf(registryWith(E, k), k);
  const value = valueOf(E, x);
  return value < first ? -1 : value > last ? 1 : 0;
}

function registryWith(E: AnyEnum, activeBlock: unknown): Registry {
  const { registry } = blockSpecOf(E);
  throwIfRefused(refuseBlock(registry, activeBlock));
  return registry;
}

function valueOf(E: AnyEnum, x: unknown): Integer {
  return checked(tableOf(E), x) as Integer;
}

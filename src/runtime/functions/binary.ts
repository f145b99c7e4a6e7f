import { bitsOf, type BaseName } from "../../model/base.js";
import { describeInput } from "../../model/describe.js";
import type { Value } from "../../model/enum.js";
import { requireValue } from "../core/membership.js";
import { baseOf, tableOf, type Table } from "../core/table.js";
import type { Accepted, AnyEnum, Instance, Unnamed } from "../types/index.js";

/** Writes `x` at the base's width, big-endian by default, and returns the number of bytes. */
export function write<E extends AnyEnum>(
  E: E,
  view: DataView,
  offset: number,
  x: Accepted<E>,
  littleEndian?: boolean,
): number {
  const table = tableOf(E);
  const size = checkRoom(table, view, offset);
  const value = requireValue(table, x);
  // A signed and an unsigned setter write the same bits, so the width alone picks one.
  if (typeof value === "bigint") {
    if (size === 8) {
      view.setBigUint64(offset, value, littleEndian);
    } else {
      const [high, low] = halves(offset, littleEndian);
      view.setBigUint64(high, value >> BigInt(64), littleEndian);
      view.setBigUint64(low, value, littleEndian);
    }
  } else if (size === 1) view.setUint8(offset, value as number);
  else if (size === 2) view.setUint16(offset, value as number, littleEndian);
  else if (size === 4) view.setUint32(offset, value as number, littleEndian);
  else view.setFloat64(offset, value as number, littleEndian);
  return size;
}

/** Reads what `write` wrote. Throws if the bytes hold no member. */
export function read<E extends AnyEnum>(
  E: E,
  view: DataView,
  offset: number,
  littleEndian?: boolean,
): Instance<E> | Unnamed<E> {
  const table = tableOf(E);
  checkRoom(table, view, offset);
  return requireValue(table, decode(baseOf(table), view, offset, littleEndian)) as Instance<E>;
}

function decode(base: BaseName, view: DataView, offset: number, littleEndian?: boolean): Value {
  switch (base) {
    case "Int8":
      return view.getInt8(offset);
    case "UInt8":
      return view.getUint8(offset);
    case "Int16":
      return view.getInt16(offset, littleEndian);
    case "UInt16":
      return view.getUint16(offset, littleEndian);
    case "Int32":
      return view.getInt32(offset, littleEndian);
    case "UInt32":
      return view.getUint32(offset, littleEndian);
    case "Int64":
      return view.getBigInt64(offset, littleEndian);
    case "UInt64":
      return view.getBigUint64(offset, littleEndian);
    case "Float64":
      return view.getFloat64(offset, littleEndian);
    default: {
      const [high, low] = halves(offset, littleEndian);
      const top = decode(base === "Int128" ? "Int64" : "UInt64", view, high, littleEndian);
      return ((top as bigint) << BigInt(64)) | view.getBigUint64(low, littleEndian);
    }
  }
}

/** The offsets of the high and the low half of a 128-bit value. */
function halves(offset: number, littleEndian?: boolean): [number, number] {
  return littleEndian ? [offset + 8, offset] : [offset, offset + 8];
}

/**
 * Returns the width in bytes. DataView's own checks would round a fractional offset, and could fail
 * after half of a 128-bit value is written.
 */
function checkRoom(table: Table, view: DataView, offset: number): number {
  const { name } = table.spec;
  const size = bitsOf(baseOf(table)) / 8;
  if (!size) throw TypeError(`${name} has no binary form: its base is String`);
  if (!ArrayBuffer.isView(view) || !("getInt8" in view)) {
    throw TypeError(`${name} is read and written through a DataView, not ${describeInput(view)}`);
  }
  if (!Number.isInteger(offset) || offset < 0 || offset + size > view.byteLength) {
    throw RangeError(
      `A ${size}-byte ${name} does not fit at offset ${describeInput(offset)} of a ${view.byteLength}-byte view`,
    );
  }
  return size;
}

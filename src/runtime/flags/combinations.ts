// Validates, prints and parses combined flags. The other functions reach this code through
// `spec.flags`, so a bundle without a flag enum holds none of it.
import type { Value } from "../../model/enum.js";
import { bitsIn, fromBits, UNNAMED_BITS } from "../../model/flags.js";
import type { Combinations } from "../core/spec.js";
import { baseOf, firstName, tableOf, valueNamed, type Table } from "../core/table.js";
import { flagsIn, validValue } from "./functions.js";

const SEPARATOR = " | ";

export const FLAGS: Combinations = {
  has: (E, x) => validValue(tableOf(E), x) !== undefined,
  accept: (E, x) => accept(tableOf(E), x),

  print(E, x, spell = (name) => name) {
    const table = tableOf(E);
    const value = accept(table, x);
    if (value === undefined) return undefined;
    const own = firstName(table, value);
    if (own !== undefined) return spell(own);
    const base = baseOf(table);
    const flags = flagsIn(table, value);
    const parts = flags.map((flag) => spell(firstName(table, flag)!));
    const rest = flags.reduce<bigint>(
      (bits, flag) => bits ^ bitsIn(base, flag),
      bitsIn(base, value),
    );
    if (rest) parts.push(`0x${rest.toString(16)}`);
    return parts.length > 0 ? parts.join(SEPARATOR) : "0";
  },

  parse(E, text, member) {
    if (typeof text !== "string") return undefined;
    const table = tableOf(E);
    const base = baseOf(table);
    let bits = BigInt(0);
    for (const part of partsOf(table, text)) {
      const isBits = UNNAMED_BITS.test(part);
      const value = isBits ? part : member(part);
      if (value === undefined) return undefined;
      bits |= isBits ? BigInt(part) : bitsIn(base, value);
    }
    const value = fromBits(base, bits);
    return bitsIn(base, value) === bits ? accept(table, value) : undefined;
  },
};

function accept(table: Table, x: unknown): Value | undefined {
  return validValue(table, x, table.spec.open);
}

/** Trims only if the printed form does not match, since a name may start or end with a space. */
function partsOf(table: Table, text: string): string[] {
  const printed = text.split(SEPARATOR);
  const isExact = (part: string): boolean =>
    UNNAMED_BITS.test(part) || valueNamed(table, part) !== undefined;
  return printed.every(isExact) ? printed : text.split("|").map((part) => part.trim());
}

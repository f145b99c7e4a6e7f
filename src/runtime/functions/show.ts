// The printed forms of EnumX.jl, Base.@enum, BlockEnums.jl and BitFlags.jl.
import { bitsOf, fitsBase, isUnsigned } from "../../model/base.js";
import type { Value } from "../../model/enum.js";
import { notAMember } from "../core/errors.js";
import { baseOf, firstName, tableOf, type Table } from "../core/table.js";
import type { AnyEnum } from "../types/index.js";
import { listedNames, listedValues } from "./list.js";

/** The enum as Julia prints it: a head, then a line for each member. */
export function show(E: AnyEnum): string;
/** A value as Julia prints it, such as `Fruit.Apple = 0`. */
export function show(E: AnyEnum, x: Value): string;
export function show(E: AnyEnum, ...given: Value[]): string {
  const table = tableOf(E);
  if (given.length) return showValue(table, given[0]!);
  return table.spec.kind ? showUnscoped(table) : showScoped(table);
}

function showValue(table: Table, given: Value): string {
  const { spec, members, names, values } = table;
  const x = spec.flags?.accept(members, given) ?? given;
  if (!fitsBase(baseOf(table), x)) notAMember(spec.name, x);
  const name = firstName(table, x);
  if (spec.show && name !== undefined) return spec.show(name, table.byName[name]!);
  const combined =
    name === undefined && spec.flags?.print(members, x, (flag) => `${spec.name}.${flag}`);
  if (combined) return `${x ? combined : `${spec.name}(0)`} = ${literal(table, x)}`;
  if (spec.kind && spec.kind !== "flags") {
    const typed = `${name ?? `<invalid #${x}>`}::${spec.name}`;
    return spec.compactShow ? typed : `${typed} = ${literal(table, x)}`;
  }
  const aliases = name === undefined ? ["#invalid#"] : names.filter((_, i) => values[i] === x);
  return aliases.map((alias) => `${spec.name}.${alias} = `).join("") + literal(table, x);
}

function showScoped(table: Table): string {
  const { spec, names, values } = table;
  const type = spec.typeName === undefined ? spec.name : `${spec.name}.${spec.typeName}`;
  const count = `${names.length} instance${names.length === 1 ? "" : "s"}${names.length ? ":" : ""}`;
  const widths = names.map(textWidth);
  const widest = widths.reduce((a, b) => Math.max(a, b), 0);
  const lines = names.map(
    (name, i) =>
      `\n ${spec.name}.${name}${" ".repeat(widest - widths[i]!)} = ${literal(table, values[i]!)}`,
  );
  return `Enum type ${type} <: Enum{${baseOf(table)}} with ${count}${lines.join("")}`;
}

function showUnscoped(table: Table): string {
  const { kind, name } = table.spec;
  const values = listedValues(table);
  const lines = listedNames(table).map(
    (member, i) => `\n${member} = ${literal(table, values[i]!)}`,
  );
  const type = kind === "block" ? "BlockEnum" : kind === "flags" ? "BitFlag" : "Enum";
  return `${type} ${name}:${lines.join("")}`;
}

function literal(table: Table, value: Value): string {
  if (typeof value === "string") return JSON.stringify(value);
  const base = baseOf(table);
  return isUnsigned(base) ? `0x${value.toString(16).padStart(bitsOf(base) / 4, "0")}` : `${value}`;
}

// Strings, since V8 builds the Unicode sets of a literal pattern as it loads the file.
const ZERO_WIDTH = "[\\p{Mn}\\p{Me}\\p{Cf}\\p{Cc}]";
const WIDE =
  "[\\p{Emoji_Presentation}\\u1100-\\u115f\\u2e80-\\ua4cf\\uac00-\\ud7a3\\uf900-\\ufaff\\ufe30-\\ufe6f\\uff01-\\uff60\\uffe0-\\uffe6\\u{20000}-\\u{3fffd}]";

/** The columns that a terminal gives `text`, close to Julia's `textwidth`. */
export function textWidth(text: string): number {
  const visible = text.replace(RegExp(ZERO_WIDTH, "gu"), "");
  return Array.from(visible.replace(RegExp(WIDE, "gu"), "  ")).length;
}

// What an expression can be at build time.
import type * as t from "@babel/types";
import type { Value } from "../../model/enum.js";
import { describeArgument } from "../../model/wording.js";
import { bailOut, type NotConstant } from "../../syntax/diagnostics.js";

/** Each limit is far above real use, and keeps a runaway constant from exhausting the build. */
export const LIMITS = {
  members: 100_000,
  depth: 500,
  stringLength: 65_536,
  textPerEnum: 16_777_216,
  bigintBits: 4096,
};

export type Primitive = Value | boolean | null | undefined;

/** An element or property. Its expression is evaluated only when something asks for it. */
export interface Item {
  node: t.Node;
  expression?: t.Node;
  /** In place of an expression, for a member of an enum; absent if that is not known. */
  value?: Value;
  doc?: string;
  /** The item stands for any number of items that only run time knows, as a spread can. */
  isGap?: true;
}

export interface Field extends Item {
  name: string;
  /** Only run time knows its value. */
  unsettled?: true;
}

export interface ConstList {
  kind: "list";
  literal: t.ArrayExpression;
  items: Item[];
  /** Why the build cannot open the first of its unknown spreads. */
  gap?: NotConstant;
}

export interface ConstObject {
  kind: "object";
  /** Absent for an enum, which nothing can change. */
  literal?: t.ObjectExpression;
  /** As written, repeated names included. */
  fields: Field[];
  byName: Map<string, Field>;
  gap?: NotConstant;
  /** Whether run time may find a key that is not among the fields. */
  mayHave?: (key: string) => boolean;
  /** Set once an enum is complete. Until then the object holds only the members so far. */
  isFinished?: true;
  /** What to call it in a message about a missing key. */
  description: string;
  /** Why `fields` may not be all of its keys at run time. */
  incomplete?: string;
}

interface ConstFunction {
  kind: "function";
  node: t.Function;
}

export type ConstValue = Primitive | ConstList | ConstObject | ConstFunction;

/** What the reader of literals needs of the evaluator, which it cannot import. */
export interface ConstEvaluator {
  evaluate(expression: t.Node): ConstValue;
  primitive(expression: t.Node): Primitive;
  requireUnchanged(value: ConstValue, reader: t.Node): ConstValue;
  requireInert(unread: t.Node): void;
}

export function unknown(node: t.Node, what: string): never {
  return bailOut(
    node,
    `${what} is not known at build time. Use literals, operators, Math functions, earlier members, or this file's consts and enums.`,
  );
}

export function isPrimitive(value: ConstValue): value is Primitive {
  return typeof value !== "object" || value === null;
}

/** The array or object expression that made `value`, if one did. */
export function literalOf(value: ConstValue): t.Node | undefined {
  return isPrimitive(value) || value.kind === "function" ? undefined : value.literal;
}

export function emptyObject(description: string): ConstObject {
  return { kind: "object", fields: [], byName: new Map(), description };
}

export function gapAt(node: t.Node): Field {
  return { name: "", node, isGap: true };
}

export function addField(object: ConstObject, field: Field): void {
  object.fields.push(field);
  object.byName.set(field.name, field);
}

/** A value of the same shape, for the rules in `model/` to check. */
export function standIn(value: ConstValue): unknown {
  return isPrimitive(value) ? value : { list: [], object: {}, function: standIn }[value.kind];
}

export function shown(value: ConstValue): string {
  return describeArgument(standIn(value));
}

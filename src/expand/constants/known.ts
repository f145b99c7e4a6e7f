// What an expression can be at build time.
import type * as t from "@babel/types";
import type { Value } from "../../model/enum.js";
import { shownGiven } from "../../model/wording.js";

export type Primitive = Value | boolean | null | undefined;

/** An element or property. Its expression is evaluated only when something asks for it. */
export interface Item {
  node: t.Node;
  expression?: t.Node;
  /** In place of an expression, for a member of an enum; absent if that has a fault. */
  value?: Value;
  doc?: string;
}

export interface Field extends Item {
  name: string;
}

export interface KnownList {
  kind: "list";
  literal: t.ArrayExpression;
  items: Item[];
}

export interface KnownObject {
  kind: "object";
  /** Absent for an enum, which nothing can change. */
  literal?: t.ObjectExpression;
  /** As written, repeated names included. */
  fields: Field[];
  byName: Map<string, Field>;
  /** What to call it in a message about a missing key. */
  description: string;
  /** Why `fields` may not be all of its keys at run time. */
  incomplete?: string;
}

export interface KnownFunction {
  kind: "function";
  node: t.Function;
}

export type Known = Primitive | KnownList | KnownObject | KnownFunction;

export function isPrimitive(known: Known): known is Primitive {
  return typeof known !== "object" || known === null;
}

export function emptyObject(description: string): KnownObject {
  return { kind: "object", fields: [], byName: new Map(), description };
}

export function addField(object: KnownObject, field: Field): void {
  object.fields.push(field);
  object.byName.set(field.name, field);
}

/** A value of the same shape, for the rules of the model to judge. */
export function standIn(known: Known): unknown {
  return isPrimitive(known) ? known : { list: [], object: {}, function: standIn }[known.kind];
}

export function shown(known: Known): string {
  return shownGiven(standIn(known));
}

// The contents of string, array and object literals, with spreads filled in.
import type * as t from "@babel/types";
import { requireUnconditional } from "../syntax/conditional.js";
import { fail } from "../faults/collect.js";
import { docOf, keyOf } from "../syntax/nodes.js";
import {
  addField,
  emptyObject,
  isPrimitive,
  type Field,
  type Item,
  type Known,
  type KnownList,
  type KnownObject,
  type Primitive,
} from "./known.js";
import { LIMITS } from "./limits.js";

/** What the contents of a literal need of the evaluator. */
interface Reader {
  evaluate(expression: t.Node): Known;
  primitive(expression: t.Node): Primitive;
  opened(known: Known, reader: t.Node): Known;
}

export function textOf(node: t.StringLiteral | t.TemplateElement): string {
  const isString = node.type === "StringLiteral";
  requireDecoded(node, isString ? node.extra?.raw : node.value.raw);
  return isString ? node.value : (node.value.cooked ?? node.value.raw);
}

/** Hosts read files as UTF-8, which turns each letter of a legacy code page into U+FFFD. */
export function requireDecoded(node: t.Node, raw: unknown): void {
  if (typeof raw === "string" && raw.includes("\uFFFD")) {
    fail(
      node,
      "this text has the replacement character U+FFFD, so the file is probably in a legacy code page. Save it as UTF-8, or write \\uFFFD if you mean that.",
    );
  }
}

export function listOf(evaluator: Reader, literal: t.ArrayExpression): KnownList {
  const items: Item[] = [];
  for (const node of literal.elements) {
    if (!node) fail(literal, "this list has an empty slot. Remove the extra comma.");
    requireUnconditional(node);
    if (node.type === "SpreadElement") {
      const spread = evaluator.opened(evaluator.evaluate(node.argument), node);
      if (isPrimitive(spread) || spread.kind !== "list") {
        fail(node, "only a list can be spread into a list. Spread objects and enums into { … }.");
      }
      for (const item of spread.items) items.push(item);
    } else {
      items.push({ node, expression: node, doc: docOf(node) });
    }
    requireWithinLimit(node, items.length);
  }
  return { kind: "list", literal, items };
}

export function objectOf(evaluator: Reader, literal: t.ObjectExpression): KnownObject {
  const object = emptyObject("the keys of this object");
  object.literal = literal;
  for (const node of literal.properties) {
    requireUnconditional(node);
    if (node.type === "SpreadElement") {
      const spread = evaluator.opened(evaluator.evaluate(node.argument), node);
      if (isPrimitive(spread) || spread.kind !== "object") {
        fail(
          node,
          "only an object or an enum can be spread into an object. Spread lists into [ … ].",
        );
      }
      for (const field of allFields(spread, node)) addField(object, field);
    } else {
      if (node.type === "ObjectMethod" && node.kind !== "method") {
        fail(node, "an accessor is not known at build time. Write a plain property.");
      }
      const expression = node.type === "ObjectProperty" ? node.value : node;
      addField(object, { name: propertyName(evaluator, node), node, expression, doc: docOf(node) });
    }
    requireWithinLimit(node, object.fields.length);
  }
  return object;
}

export function allFields(object: KnownObject, reader: t.Node): Field[] {
  if (object.incomplete) fail(reader, `${object.incomplete}. Name the members one by one.`);
  return object.fields;
}

export function propertyName(evaluator: Reader, node: t.ObjectMember): string {
  const isWord = !node.computed && node.key.type === "Identifier";
  return isWord ? (keyOf(node) as string) : String(evaluator.primitive(node.key));
}

export function requireWithinLimit(node: t.Node, count: number): void {
  if (count > LIMITS.members) {
    fail(node, `this is past the limit of ${LIMITS.members} entries. Split it.`);
  }
}

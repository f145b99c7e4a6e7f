// The contents of string, array and object literals, with spreads filled in.
import type * as t from "@babel/types";
import { requireUnconditional } from "../../syntax/conditional.js";
import { fail, bailOut, NotConstant } from "../../syntax/diagnostics.js";
import { docOf, keyOf } from "../../syntax/nodes.js";
import {
  addField,
  emptyObject,
  gapAt,
  isPrimitive,
  LIMITS,
  type Field,
  type Item,
  type ConstList,
  type ConstObject,
  type ConstEvaluator,
} from "./values.js";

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

export function listOf(evaluator: ConstEvaluator, literal: t.ArrayExpression): ConstList {
  const list: ConstList = { kind: "list", literal, items: [] };
  const { items } = list;
  for (const node of literal.elements) {
    if (!node) fail(literal, "this list has an empty slot. Remove the extra comma.");
    requireUnconditional(node);
    if (node.type !== "SpreadElement") items.push({ node, expression: node, doc: docOf(node) });
    else {
      allowingGap(list, items, node, () => {
        const spread = evaluator.requireUnchanged(evaluator.evaluate(node.argument), node);
        if (typeof spread === "string") bailOut(node, "a string is spread here.");
        if (isPrimitive(spread) || spread.kind !== "list") {
          fail(node, "only a list can be spread into a list. Spread objects and enums into { … }.");
        }
        if (spread.gap) throw spread.gap;
        for (const item of spread.items) items.push(item);
      });
    }
    requireWithinLimit(node, items.length);
  }
  return list;
}

export function objectOf(evaluator: ConstEvaluator, literal: t.ObjectExpression): ConstObject {
  const object = emptyObject("the keys of this object");
  object.literal = literal;
  object.mayHave = (key) => key in Object.prototype || object.byName.has("__proto__");
  for (const node of literal.properties) {
    requireUnconditional(node);
    allowingGap(object, object.fields, node, () => {
      for (const field of fieldsOf(evaluator, node)) {
        const replaced = object.byName.get(field.name)?.expression;
        addField(object, field);
        if (replaced) evaluator.requireInert(replaced);
      }
    });
    requireWithinLimit(node, object.fields.length);
  }
  return object;
}

function fieldsOf(evaluator: ConstEvaluator, node: t.ObjectMember | t.SpreadElement): Field[] {
  if (node.type !== "SpreadElement") {
    if (node.type === "ObjectMethod" && node.kind !== "method") {
      bailOut(node, "an accessor is not known at build time. Write a plain property.");
    }
    const expression = node.type === "ObjectProperty" ? node.value : node;
    return [{ name: propertyName(evaluator, node), node, expression, doc: docOf(node) }];
  }
  const spread = evaluator.requireUnchanged(evaluator.evaluate(node.argument), node);
  // As in `...(DEV && { Debug: 9 })`.
  if (isPrimitive(spread) && typeof spread !== "string") return [];
  if (isPrimitive(spread) || spread.kind !== "object") {
    bailOut(
      node,
      "only an object or an enum can be spread at build time. Spread lists into [ … ].",
    );
  }
  return allFields(spread, node);
}

function allowingGap(
  container: ConstList | ConstObject,
  items: Item[],
  node: t.Node,
  fill: () => void,
): void {
  try {
    fill();
  } catch (error) {
    if (!(error instanceof NotConstant)) throw error;
    container.gap ??= error;
    items.push(gapAt(node));
  }
}

export function allFields(object: ConstObject, reader: t.Node): Field[] {
  if (object.gap) throw object.gap;
  if (object.incomplete) bailOut(reader, `${object.incomplete}. Name the members one by one.`);
  return object.fields;
}

function propertyName(evaluator: ConstEvaluator, node: t.ObjectMember): string {
  const isWord = !node.computed && node.key.type === "Identifier";
  return isWord ? (keyOf(node) as string) : String(evaluator.primitive(node.key));
}

export function requireWithinLimit(node: t.Node, count: number): void {
  if (count > LIMITS.members) {
    fail(node, `this is past the limit of ${LIMITS.members} entries. Split it.`);
  }
}

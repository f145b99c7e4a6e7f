// Reads the enums that a module exports, from the definitions that expansion wrote: in this build,
// or before the module was published. A tool may since have compiled, renamed and minified them.
import type * as t from "@babel/types";
import type { Constant } from "../../expand/inline/imported.js";
import { HELPERS_SOURCE } from "../../expand/output/output.js";
import { importedNameOf } from "../../syntax/imports.js";
import { keyOf, pathOf, stringOf, unwrap } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { isWritten } from "../../syntax/uses.js";
import { writtenExports } from "../../syntax/module-entries.js";
import { BASE_NAMES, DEFAULT_BASE } from "../../model/base.js";
import type { Kind, KnownEnum, Member, Value } from "../../model/enum.js";
import { argumentsOfDefine, globalPathOf, constantValueOf } from "./bundled-define.js";
import { initializersIn, type Initializers } from "./compiled-enum.js";
import { remember } from "../collections.js";

export interface ExportedEnums {
  /** By the exported name. */
  constants: Map<string, Constant>;
  /** The exported enums that are not among them, and why. */
  left: Map<string, string>;
  /** The top-level statements that do nothing but define one of them. */
  statements: Set<t.Node>;
}

/** By the helper that defines an enum: its kind, unless the spec has one of `WRITTEN_KINDS`. */
const KINDS = new Map<string | undefined, Kind>([
  ["define", "scoped"],
  ["adopt", "scoped"],
  ["defineWithType", "scoped"],
  ["defineBlock", "block"],
]);
const WRITTEN_KINDS: Kind[] = ["exported", "flags"];
/** The helpers that put reverse keys on the members' object. */
const KEY_ADDERS = new Set<string | undefined>(["withReverseKeys", "asDeclared"]);
const SETTINGS = new Set([
  ...["name", "kind", "base", "open", "order", "labels", "docs", "doc", "show", "typeName"],
  ...["blockLength", "numBlocks", "compactShow", "reverse", "reverseKeys", "module", "flags"],
]);

export function readDefinitions(tree: Tree | undefined): ExportedEnums {
  const enums: ExportedEnums = { constants: new Map(), left: new Map(), statements: new Set() };
  if (!tree) return enums;
  const adopted = adoptedEnums(tree, enums.statements);
  const defined = new Map<t.Node, KnownEnum | undefined>();
  const enumIn = (node: t.Node): KnownEnum | undefined => {
    const value = constantValueOf(tree, node);
    const variable = node.type === "Identifier" ? adopted.get(node.name) : undefined;
    return variable ?? remember(defined, value, () => definedEnum(tree, value));
  };

  const exports = writtenExports(tree).list;
  for (const { name, value, commonJs } of exports) {
    const known = value && enumIn(value);
    const reason =
      value && (known ? commonJs && "CommonJS exports can be replaced" : whyUnread(tree, value));
    if (reason) enums.left.set(name, reason);
    else if (known) enums.constants.set(name, { known });
  }

  // The bindings that `exportedEnum` generates: `apple = 0`, or `apple = fruit.apple`.
  const owners = new Map<string, KnownEnum>();
  for (const { known } of enums.constants.values())
    for (const { name } of known.members) owners.set(name, known);
  for (const { name, value: node, commonJs } of exports) {
    const known = owners.get(name);
    if (!known || !node || commonJs) continue;
    const { value } = known.members.find((member) => member.name === name) as Member;
    const written = constantValueOf(tree, node);
    const { root, keys } = pathOf(written);
    const isRead = keys.length === 1 && keys[0] === name && enumIn(root) === known;
    if (isRead || valueOf(tree, written) === value) enums.constants.set(name, { known, value });
  }
  return enums;
}

/** The name of the function of enumx/internal that `node` calls. */
export function helperOf(tree: Tree, node: t.Node): string | undefined {
  const imported = node.type === "CallExpression" ? importedNameOf(tree, node.callee) : undefined;
  return imported?.source === HELPERS_SOURCE ? imported.path.join() : undefined;
}

/** Why an exported enum could not be read. Undefined if the export is no enum. */
function whyUnread(tree: Tree, exported: t.Node): string | undefined {
  const value = constantValueOf(tree, exported);
  if (value.type === "CallExpression") {
    if (helperOf(tree, value.callee)) return "it has a value that only run time knows";
    return helperOf(tree, value) && "its definition is of an unknown form";
  }
  const binding = value.type === "Identifier" ? tree.scope.bindings.get(value.name) : undefined;
  const { init } = (binding?.declaration ?? {}) as Partial<t.VariableDeclarator>;
  if (init && helperOf(tree, init)) return "its variable may be assigned again";
  const isAdopted = binding?.references.some((use) => {
    const call = tree.parentOf(use) as t.Node;
    return call.type === "CallExpression" && (helperOf(tree, call) ?? helperOf(tree, call.callee));
  });
  return isAdopted
    ? "its declaration has a computed value, or other code before its call"
    : undefined;
}

/** `define({ A: 0 }, { name: "E" })`. */
function definedEnum(tree: Tree, call: t.Node): KnownEnum | undefined {
  if (call.type !== "CallExpression") return undefined;
  const helper = helperOf(tree, call);
  const [object, spec] = (helper ? call.arguments : argumentsOfDefine(tree, call)) ?? [];
  const fields = object && fieldsOf(withoutAddedKeys(tree, object));
  return fields && enumOf(tree, helper ?? "define", Object.entries(fields), spec);
}

/** `enum E { A } adopt(E, { name: "E" })`, by the variable's name. Adds both to `statements`. */
function adoptedEnums(tree: Tree, statements: Set<t.Node>): Map<string, KnownEnum> {
  const found = new Map<string, KnownEnum>();
  // Nothing else may run between the two, while the object can still be changed.
  const body = tree.program.body.filter(
    (node) => !("specifiers" in node) || ("declaration" in node && node.declaration),
  );
  for (const [index, statement] of body.entries()) {
    const call =
      statement.type === "ExpressionStatement" && constantValueOf(tree, statement.expression);
    if (!call || call.type !== "CallExpression") continue;
    const [helper, [E, spec]] = [helperOf(tree, call), call.arguments];
    const [binding, before] = [E && tree.bindingOf(E), body[index - 1]];
    if (!helper || !binding || !before || binding.scope.seenByEval) continue;
    const isReplaced = binding.references.some(
      (use) => isWritten(tree, use) && ![...tree.ancestry(use)].includes(before),
    );
    const initializers = !isReplaced && initializersIn(before, binding.id.name);
    const known = initializers && enumOf(tree, helper, initializers, spec);
    if (!known) continue;
    found.set(binding.id.name, known);
    statements.add(before).add(statement);
  }
  return found;
}

function enumOf(
  tree: Tree,
  helper: string,
  initializers: Initializers,
  spec: t.Node | undefined,
): KnownEnum | undefined {
  const usualKind = KINDS.get(helper);
  const settings = spec && fieldsOf(spec);
  const name = stringOf(settings?.name);
  if (!usualKind || !settings || name === undefined) return undefined;

  const values = new Map<string, Value>();
  let next: number | undefined = 0;
  for (const [name, node] of initializers) {
    const value: Value | undefined = node ? valueOf(tree, node) : next;
    if (value === undefined) return undefined;
    values.set(name, value);
    next = typeof value === "number" ? value + 1 : undefined;
  }
  const order = settings.order ? (stringsOf(settings.order) ?? []) : [...values.keys()];
  if (order.length !== values.size || !order.every((name) => values.has(name))) return undefined;
  const members = order.map((name) => ({ name, value: values.get(name) as Value }));

  const baseName = settings.base ? stringOf(settings.base) : DEFAULT_BASE;
  const base = BASE_NAMES.find((candidate) => candidate === baseName);
  // A later version's setting might change what a read or a look-up gives.
  if (!Object.keys(settings).every((key) => SETTINGS.has(key))) return undefined;
  const kind = settings.kind
    ? WRITTEN_KINDS.find((kind) => kind === stringOf(settings.kind))
    : usualKind;
  // Expansion writes `open` only where it is true.
  const open = !!settings.open;
  return base && kind && { name, kind, base, open, members };
}

function withoutAddedKeys(tree: Tree, node: t.Node): t.Node {
  const addsKeys = node.type === "CallExpression" && KEY_ADDERS.has(helperOf(tree, node));
  return (addsKeys && node.arguments[0]) || node;
}

/** The properties of an object literal, in the order that the object has them. */
function fieldsOf(node: t.Node): Record<string, t.Node> | undefined {
  if (node.type !== "ObjectExpression") return undefined;
  const fields = Object.create(null) as Record<string, t.Node>;
  for (const property of node.properties) {
    const key = keyOf(property);
    if (key === undefined || property.type === "SpreadElement") return undefined;
    if (key === "__proto__" && !property.computed) return undefined;
    fields[key] = property.type === "ObjectProperty" ? unwrap(property.value) : property;
  }
  return fields;
}

function stringsOf(node: t.Node): string[] | undefined {
  if (node.type !== "ArrayExpression") return undefined;
  return [...new Set(node.elements.flatMap((element) => stringOf(element ?? undefined) ?? []))];
}

/** A literal, in any spelling that expansion or a minifier gives it. */
function valueOf(tree: Tree, node: t.Node): Value | undefined {
  switch (node.type) {
    case "NumericLiteral":
      return node.value;
    case "BigIntLiteral":
      return BigInt(node.value);
    case "Identifier":
      return globalPathOf(tree, node) === "Infinity" ? Infinity : undefined;
    case "UnaryExpression": {
      const value = node.operator === "-" ? valueOf(tree, node.argument) : undefined;
      return value && typeof value !== "string" ? -value : undefined;
    }
    case "BinaryExpression": {
      const [left, right] = [valueOf(tree, node.left), valueOf(tree, node.right)];
      const isInfinite = node.operator === "/" && (left === 1 || left === -1) && right === 0;
      return isInfinite ? left * Infinity : undefined;
    }
    case "CallExpression": {
      // Where the target has no bigint literals.
      const digits = globalPathOf(tree, node.callee) === "BigInt" && stringOf(node.arguments[0]);
      return digits && /^-?\d+$/.test(digits) ? BigInt(digits) : undefined;
    }
    default:
      return stringOf(node);
  }
}

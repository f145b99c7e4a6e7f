// Reads the enums of a module that was expanded before it was published, from the definitions that
// expansion wrote. A bundler may have renamed and minified them, and brought the helpers along.
import type * as t from "@babel/types";
import type { KnownEnum } from "../expand/inline/tables.js";
import { HELPERS_SOURCE } from "../expand/output/output.js";
import { importedNameOf } from "../expand/syntax/imports.js";
import { keyOf, stringOf, unwrap } from "../expand/syntax/nodes.js";
import { Tree } from "../expand/syntax/tree.js";
import { writtenExports } from "../expand/syntax/written-exports.js";
import { BASE_NAMES, DEFAULT_BASE } from "../model/base.js";
import type { Kind, Member, Value } from "../model/enum.js";
import {
  argumentsOfDefine,
  globalPathOf,
  onlyAddsKeys,
  settledValueOf,
} from "./bundled-helpers.js";

export interface PublishedEnum extends KnownEnum {
  exportedAs: string[];
}

export interface Published {
  enums: PublishedEnum[];
  left: [name: string, reason: string][];
  /** Whether it adds to a block enum of another module. */
  extendsOthers: boolean;
}

const KINDS = new Map<string | undefined, Kind>([
  ["define", "scoped"],
  ["adopt", "scoped"],
  ["defineWithType", "scoped"],
  ["defineBlock", "block"],
]);
const WRITTEN_KINDS: Kind[] = ["exported", "flags"];
const KEY_ADDERS = new Set<string | undefined>(["withReverseKeys", "asDeclared"]);
const SETTINGS = new Set([
  ...["name", "kind", "base", "open", "order", "labels", "docs", "doc", "show", "typeName"],
  ...["blockLength", "numBlocks", "compactShow", "reverse", "reverseKeys", "module", "flags"],
]);
const CHANGING_FUNCTION = /^(add(InBlock)?(From)?|addBlocks|setBlockLength)$/;

export function readPublished(program: t.Program): Published {
  const tree = new Tree(program);
  const enums = new Map<t.Node, PublishedEnum | undefined>();
  const left: Published["left"] = [];
  for (const { name, value, commonJs } of writtenExports(tree).list) {
    const definition = value && settledValueOf(tree, value);
    if (definition?.type !== "CallExpression") continue;
    if (!enums.has(definition)) enums.set(definition, enumOf(tree, definition));
    const known = enums.get(definition);
    if (known && !commonJs) known.exportedAs.push(name);
    else if (known) left.push([name, "CommonJS exports can be replaced"]);
    else if (helperOf(tree, definition)) left.push([name, "its definition is of an unknown form"]);
  }
  return {
    enums: [...enums.values()].filter((known) => known !== undefined),
    left,
    extendsOthers: tree.calls.some((call) => changesOthersEnum(tree, call)),
  };
}

function changesOthersEnum(tree: Tree, call: t.Node): boolean {
  if (call.type !== "CallExpression") return false;
  const { source = "", path = [] } = importedNameOf(tree, call.callee) ?? {};
  if (!/^enumx(\/|$)/.test(source) || !CHANGING_FUNCTION.test(path.join())) return false;
  return !call.arguments.some((argument) => {
    const target = settledValueOf(tree, argument);
    return target.type === "CallExpression" && helperOf(tree, target) === "defineBlock";
  });
}

function helperOf(tree: Tree, call: t.CallExpression): string | undefined {
  const imported = importedNameOf(tree, call.callee);
  return imported?.source === HELPERS_SOURCE ? imported.path.join() : undefined;
}

function enumOf(tree: Tree, call: t.CallExpression): PublishedEnum | undefined {
  const helper = helperOf(tree, call);
  const usualKind = KINDS.get(helper ?? "define");
  const [object, spec] = (helper ? call.arguments : argumentsOfDefine(tree, call)) ?? [];
  const fields = object && fieldsOf(withoutAddedKeys(tree, object));
  const settings = spec && fieldsOf(spec);
  const name = stringOf(settings?.name);
  if (!usualKind || !fields || !settings || name === undefined) return undefined;

  const members: Member[] = [];
  const names = settings.order ? stringsOf(settings.order) : Object.keys(fields);
  for (const name of names ?? []) {
    const value = fields[name] && valueOf(tree, fields[name]);
    if (value !== undefined) members.push({ name, value });
  }
  if (members.length !== Object.keys(fields).length) return undefined;

  const baseName = settings.base ? stringOf(settings.base) : DEFAULT_BASE;
  const base = BASE_NAMES.find((candidate) => candidate === baseName);
  // A later version's setting might change what a read or a look-up gives.
  if (!Object.keys(settings).every((key) => SETTINGS.has(key))) return undefined;
  const kind = settings.kind
    ? WRITTEN_KINDS.find((kind) => kind === stringOf(settings.kind))
    : usualKind;
  // Expansion writes `open` only where it is true.
  const open = !!settings.open;
  return base && kind && { name, kind, base, open, members, exportedAs: [] };
}

function withoutAddedKeys(tree: Tree, node: t.Node): t.Node {
  if (node.type !== "CallExpression" || !node.arguments[0]) return node;
  const addsKeys = KEY_ADDERS.has(helperOf(tree, node)) || onlyAddsKeys(tree, node.callee);
  return addsKeys ? node.arguments[0] : node;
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

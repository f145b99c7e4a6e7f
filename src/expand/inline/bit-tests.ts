// What `isInstance`, `allFlags`, `hasAll` and `hasAny` become on known flags.
import type * as t from "@babel/types";
import { holdsBigints, isIntegerBase, rangeOf } from "../../model/base.js";
import type { KnownEnum, Value } from "../../model/enum.js";
import { isMask, maskOf } from "../../model/flags.js";
import { literal } from "../output/code.js";
import { asArgument, type Piece } from "../output/output.js";
import { libraryFunctionOf } from "../../syntax/imports.js";
import { throughConst } from "../../syntax/uses.js";
import type { Tree } from "../../syntax/tree.js";

/** Whether the variable `x` holds a value with no bit outside the members. */
export function validityTest({ base, members }: KnownEnum, x: string): string {
  const values = members.map(({ value }) => value);
  const mask = maskOf(base, values);
  const kept = `(${x} & ${literal(mask)})`;
  const tests = [`typeof ${x} === "${typeof mask}"`];
  // `|` gives a negative number for bit 31.
  const hasBothSigns = typeof mask === "number" && mask >= 2 ** 31;
  tests.push(hasBothSigns ? `(${kept} === ${x} || ${kept} >>> 0 === ${x})` : `${kept} === ${x}`);
  if (mask < 0 && base !== "Int32") {
    const [least, greatest] = rangeOf(base).map((end) =>
      literal(holdsBigints(base) ? end : Number(end)),
    );
    tests.push(`${x} >= ${least} && ${x} <= ${greatest}`);
  }
  return tests.join(" && ");
}

/** Whether the variable `x` passes `isMask`. */
export function isMaskTest(x: string): string {
  return `typeof ${x} === "number" ? (${x} | 0) === ${x} || ${x} >>> 0 === ${x} : typeof ${x} === "string" ? ${x} === "" + (+${x} | 0) || ${x} === "" + (+${x} >>> 0) : typeof ${x} === "bigint"`;
}

/** What `allFlags` gives, unless the enum can grow or the function throws. */
export function allFlagsOf({ kind, base, members }: KnownEnum): Value | undefined {
  const values = members.map(({ value }) => value);
  return kind !== "block" && isIntegerBase(base) ? maskOf(base, values) : undefined;
}

/** `check` is the function that refuses a bad mask. Without it, the mask is known to be good. */
export function maskTest(name: string, x: t.Node, mask: t.Node, check?: string): Piece[] {
  const operand = (node: t.Node): Piece[] =>
    /^(Identifier|MemberExpression|CallExpression)$/.test(node.type) ? [node] : ["(", node, ")"];
  const checked = check ? [`${check}(`, ...asArgument(mask), ")"] : operand(mask);
  return [name === "hasAll" ? "(!(~" : "(!!(", ...operand(x), " & ", ...checked, "))"];
}

/** Whether `node` is sure to pass `isMask`. `valueOf` gives the value of a member of the enum. */
export function isKnownMask(
  node: t.Node,
  tree: Tree,
  valueOf: (read: t.Node) => Value | undefined,
): boolean {
  const mask = throughConst(tree, node);
  if (mask.type === "BinaryExpression" || mask.type === "UnaryExpression") {
    return /^([|&^~]|<<|>>>?)$/.test(mask.operator);
  }
  if (mask.type === "BigIntLiteral" || libraryFunctionOf(tree, mask) === "allFlags") return true;
  return isMask(mask.type === "NumericLiteral" ? mask.value : valueOf(mask));
}

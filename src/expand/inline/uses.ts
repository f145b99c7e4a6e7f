// Step 5: from uses of a known enum to literals and direct look-ups. The same code serves the
// file that defines the enum and the files that import it. What it is unsure of, it leaves.
import type * as t from "@babel/types";
import type { Value } from "../../model/enum.js";
import { literal } from "../output/code.js";
import { asArgument, type Edit, type Output, type Piece } from "../output/output.js";
import { libraryFunctionOf } from "../syntax/imports.js";
import { keyOf, plainPattern, type MemberAccess } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { accessOn, isCalled, isOnlyRead, isWritten } from "../syntax/uses.js";
import { canSpecialise, isList, type KnownEnum, type Specialised } from "./tables.js";

export interface InlineTarget {
  known: KnownEnum;
  /** The value that reading `name` at `use` is sure to give. */
  valueAt(name: string, use: t.Node): Value | undefined;
  /** The variable that holds a table; absent where tables have no place to go. */
  table?: (name: Specialised) => string;
}

/** `use` is an expression whose value is the enum. Gives the edit, if one can be made. */
export function inline(
  use: t.Node,
  target: InlineTarget,
  tree: Tree,
  output: Output,
): Edit | undefined {
  const access = accessOn(tree, use);
  if (access) {
    const code = memberRead(access, target, tree);
    return code === undefined ? undefined : output.replace(access, "expression", [code]);
  }
  const { parent, outer } = tree.contextOf(use);
  if (parent.type === "VariableDeclarator") {
    const pieces = destructuring(parent, target);
    return pieces && output.replace(parent, "declarators", pieces);
  }
  if (parent.type === "CallExpression" && parent.arguments[0] === outer) {
    const pieces = libraryCall(parent, target, tree);
    return pieces && output.replace(parent, "expression", pieces);
  }
  return undefined;
}

export function valuesByName({ members }: KnownEnum): Map<string, Value> {
  return new Map(members.map(({ name, value }) => [name, value]));
}

function memberRead(access: MemberAccess, target: InlineTarget, tree: Tree): string | undefined {
  const name = keyOf(access);
  const value = name === undefined ? undefined : target.valueAt(name, access);
  if (value === undefined || isWritten(tree, access) || isCalled(tree, access)) return undefined;

  const { parent } = tree.contextOf(access);
  const isObject = !!accessOn(tree, access);
  const startsChain = isObject && access.type === "OptionalMemberExpression";
  // A string on its own could become a directive, such as "use strict".
  const standsAlone = parent.type === "ExpressionStatement" && typeof value === "string";
  if (startsChain || standsAlone || parent.type === "Decorator") return undefined;
  const code = literal(value);
  return isObject && /^\d/.test(code) ? `(${code})` : code;
}

function destructuring(
  declarator: t.VariableDeclarator,
  target: InlineTarget,
): Piece[] | undefined {
  const pieces: Piece[] = [];
  for (const { key, id } of plainPattern(declarator.id) ?? []) {
    const value = target.valueAt(key, declarator);
    if (value === undefined) return undefined;
    pieces.push(pieces.length === 0 ? "" : ", ", id, ` = ${literal(value)}`);
  }
  return pieces.length > 0 ? pieces : undefined;
}

function libraryCall(
  call: t.CallExpression,
  target: InlineTarget,
  tree: Tree,
): Piece[] | undefined {
  const name = libraryFunctionOf(tree, call);
  if (!target.table || !canSpecialise(target.known, name)) return undefined;
  const [, argument, ...more] = call.arguments;
  if (isList(name)) {
    if (argument) return undefined;
    // The generic function gives a fresh array, so only a mere reader may see the shared one.
    return [isOnlyRead(tree, call) ? target.table(name) : `${target.table(name)}.slice()`];
  }
  if (!argument || argument.type === "SpreadElement" || more.length > 0) return undefined;
  return [`${target.table(name)}(`, ...asArgument(argument), ")"];
}

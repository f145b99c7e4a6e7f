// Step 5: from uses of a known enum to literals and direct look-ups. The same code serves the
// file that defines the enum and the files that import it. A doubtful use stays as it is.
import type * as t from "@babel/types";
import type { KnownEnum, Value } from "../../model/enum.js";
import { losesBits } from "../../model/flags.js";
import { literal, IGNORE_COVERAGE } from "../output/code.js";
import { asArgument, type Edit, type Output, type Piece } from "../output/output.js";
import { libraryFunctionOf } from "../../syntax/imports.js";
import { keyOf, pathOf, plainPattern } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { accessOn, isCalled, isOnlyRead, isWritten } from "../../syntax/uses.js";
import { allFlagsOf, isKnownMask, maskTest, validityTest } from "./bit-tests.js";
import { canSpecialise, isList, type Specialised } from "./tables.js";

export interface InlineTarget {
  known: KnownEnum;
  /** The value that reading `name` at `use` is sure to give. */
  valueAt(name: string, use: t.Node): Value | undefined;
  /** The variable that holds a table; absent where tables have no place to go. */
  table?: (name: Specialised | "mask") => string;
  /** Puts more code around the `value` that replaces `replaced`. */
  wrap?: Wrap;
}

export type Wrap = (value: Piece[], replaced: t.Node) => Piece[];

const asIs: Wrap = (value) => value;

/** `use` is an expression whose value is the enum. Gives the edit, if one can be made. */
export function inline(use: t.Node, target: InlineTarget, output: Output): Edit | undefined {
  const { tree } = output;
  const { wrap = asIs } = target;
  const access = accessOn(tree, use);
  if (access) {
    const name = keyOf(access);
    const value = name === undefined ? undefined : target.valueAt(name, access);
    return value === undefined ? undefined : inlineConstant(access, value, output, wrap);
  }
  const { parent, outer } = tree.contextOf(use);
  if (parent.type === "VariableDeclarator") {
    const pieces = destructuring(parent, target, (value) => wrap(value, use));
    return pieces && output.replace(parent, "declarators", pieces);
  }
  if (parent.type === "CallExpression" && parent.arguments[0] === outer) {
    if (libraryFunctionOf(tree, parent) === "allFlags" && parent.arguments.length === 1) {
      const value = allFlagsOf(target.known);
      return value === undefined ? undefined : inlineConstant(parent, value, output, wrap);
    }
    const pieces = libraryCall(parent, target, output);
    return pieces && output.replace(parent, "expression", wrap(pieces, parent));
  }
  return undefined;
}

/** `read` is an expression whose value is `value`. Gives the edit, if a literal can stand there. */
export function inlineConstant(
  read: t.Node,
  value: Value,
  output: Output,
  wrap = asIs,
): Edit | undefined {
  const { tree } = output;
  if (isWritten(tree, read) || isCalled(tree, read)) return undefined;
  const { parent } = tree.contextOf(read);
  const isObject = !!accessOn(tree, read);
  const startsChain = isObject && read.type === "OptionalMemberExpression";
  // A string on its own could become a directive, such as "use strict".
  const standsAlone = parent.type === "ExpressionStatement" && typeof value === "string";
  // These places take a name, and no literal.
  const needsName =
    /^(Decorator|ExportSpecifier|JSX(Opening|Member)\w+|TS(Qualified|ImportEq)\w+)$/.test(
      parent.type,
    ) ||
    (parent.type === "ObjectProperty" && parent.shorthand);
  if (startsChain || standsAlone || needsName) return undefined;
  const code = literal(value);
  const operand = isObject && /^\d/.test(code) ? `(${code})` : code;
  return output.replace(read, "expression", wrap([operand], read));
}

function destructuring(
  declarator: t.VariableDeclarator,
  target: InlineTarget,
  wrap: (value: Piece[]) => Piece[],
): Piece[] | undefined {
  const pieces: Piece[] = [];
  for (const { key, id } of plainPattern(declarator.id) ?? []) {
    const value = target.valueAt(key, declarator);
    if (value === undefined) return undefined;
    pieces.push(pieces.length === 0 ? "" : ", ", id, " = ", ...wrap([literal(value)]));
  }
  return pieces.length > 0 ? pieces : undefined;
}

function libraryCall(
  call: t.CallExpression,
  target: InlineTarget,
  output: Output,
): Piece[] | undefined {
  const { tree } = output;
  const name = libraryFunctionOf(tree, call);
  const [, argument, ...more] = call.arguments;
  if (name === "hasAll" || name === "hasAny") return bitTest(name, call, target, tree);
  // A variable can be read again, so the test needs no function.
  const variable = argument?.type === "Identifier" && more.length === 0 && tree.bindingOf(argument);
  if (
    name === "isInstance" &&
    target.known.kind === "flags" &&
    variable &&
    variable.kind !== "import"
  ) {
    output.pinned.add(variable);
    return [`(${IGNORE_COVERAGE}(${validityTest(target.known, argument.name)}))`];
  }
  if (!target.table || !canSpecialise(target.known, name)) return undefined;
  if (isList(name)) {
    if (argument) return undefined;
    // The generic function gives a fresh array, so the shared one goes only to code that just reads it.
    return [isOnlyRead(tree, call) ? target.table(name) : `${target.table(name)}.slice()`];
  }
  if (!argument || argument.type === "SpreadElement" || more.length > 0) return undefined;
  return [`${target.table(name)}(`, ...asArgument(argument), ")"];
}

function bitTest(
  name: string,
  { arguments: args }: t.CallExpression,
  target: InlineTarget,
  tree: Tree,
): Piece[] | undefined {
  const { known, table } = target;
  if (args.length !== 3 || args.some(({ type }) => type === "SpreadElement")) return undefined;
  // The generic function refuses such an enum.
  if (known.members.some(({ value }) => losesBits(value))) return undefined;
  const [E, x, mask] = args as [t.Node, t.Node, t.Node];
  const owner = pathOf(E);
  const binding = tree.bindingOf(owner.root);
  const valueOf = (read: t.Node): Value | undefined => {
    const { root, keys } = pathOf(read);
    const member = keys.pop();
    const isOfEnum =
      binding && tree.bindingOf(root) === binding && keys.join() === owner.keys.join();
    return isOfEnum && member !== undefined ? target.valueAt(member, read) : undefined;
  };
  if (isKnownMask(mask, tree, valueOf)) return maskTest(name, x, mask);
  return table && maskTest(name, x, mask, table("mask"));
}

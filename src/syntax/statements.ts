// When statements run, relative to each other.
import type * as t from "@babel/types";
import {
  declarationIn,
  isCoverageCounter,
  isFunction,
  isFunctionLiteral,
  unwrap,
} from "./nodes.js";
import { isTypeDeclaration, type Tree } from "./tree.js";

export type Block = t.Program | t.BlockStatement | t.StaticBlock | t.TSModuleBlock;

const BLOCKS = new Set(["Program", "BlockStatement", "StaticBlock", "TSModuleBlock"]);

/** The block whose statements, run in order, include `statement`. */
export function blockOf(tree: Tree, statement: t.Node): Block | undefined {
  const parent = tree.parentOf(statement);
  return parent && BLOCKS.has(parent.type) ? (parent as Block) : undefined;
}

/** The statement of `block` that has `node` in it. */
export function statementIn(tree: Tree, block: Block, node: t.Node): t.Node | undefined {
  for (const ancestor of tree.ancestry(node)) {
    if (tree.parentOf(ancestor) === block) return ancestor;
  }
  return undefined;
}

/** A declaration with its `export`, if it has one. */
export function withExport(tree: Tree, declaration: t.Node): t.Node {
  const parent = tree.parentOf(declaration);
  return parent?.type === "ExportNamedDeclaration" ? parent : declaration;
}

/** The statement that is nothing but `node`, or declares or assigns its value. */
export function statementOf(tree: Tree, node: t.Node): t.Node | undefined {
  const { parent, slot } = tree.contextOf(node);
  switch (parent.type) {
    case "ExpressionStatement":
    case "ExportDefaultDeclaration":
      return parent;
    case "VariableDeclarator":
      return withExport(tree, tree.parentOf(parent) as t.Node);
    case "AssignmentExpression":
      return slot === "right" && parent.operator === "=" ? statementOf(tree, parent) : undefined;
    default:
      return undefined;
  }
}

export function isTopLevel(tree: Tree, statement: t.Node | undefined): boolean {
  return !!statement && tree.parentOf(statement) === tree.program;
}

/** Whether `node` may run later than the statement of `block` that it is in. */
export function isDeferred(tree: Tree, block: Block, node: t.Node): boolean {
  for (const ancestor of tree.ancestry(node)) {
    if (ancestor === block) break;
    if (isFunction(ancestor) || ancestor.type === "ClassBody") return true;
  }
  return false;
}

/** Whether `node` cannot run before `statement` is done. Hoisted functions can. */
export function runsAfter(tree: Tree, node: t.Node, statement: t.Node): boolean {
  const block = blockOf(tree, statement);
  const own = block && statementIn(tree, block, node);
  if (!own || tree.orderOf(own) <= tree.orderOf(statement)) return false;
  const declared = own.type === "ExportDefaultDeclaration" ? own.declaration : declarationIn(own);
  return declared.type !== "FunctionDeclaration";
}

/** Whether `node` surely calls no code of the user's. `isHarmless` judges calls and reads. */
export function isInert(node: t.Node | null, isHarmless: (node: t.Node) => boolean): boolean {
  if (!node) return true;
  const inert = (child: t.Node | null | undefined): boolean => isInert(child ?? null, isHarmless);
  const inner = unwrap(node);
  if (isTypeDeclaration(inner) || isCoverageCounter(inner) || isFunctionLiteral(inner)) return true;
  switch (inner.type) {
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "EmptyStatement":
    case "FunctionDeclaration":
    case "Identifier":
    case "StringLiteral":
    case "NumericLiteral":
    case "BigIntLiteral":
    case "BooleanLiteral":
    case "NullLiteral":
      return true;
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return inert(inner.declaration);
    case "TSEnumDeclaration":
      return !!inner.declare || isHarmless(inner);
    case "ExpressionStatement":
      return inert(inner.expression);
    case "VariableDeclaration":
      return inner.declarations.every(({ id, init }) => id.type === "Identifier" && inert(init));
    case "UnaryExpression":
      if (inner.argument.type === "BigIntLiteral") return inner.operator === "-";
      return inner.argument.type === "NumericLiteral";
    case "ArrayExpression":
      return inner.elements.every(inert);
    case "ObjectExpression":
      return inner.properties.every(inert);
    case "ObjectProperty":
      return !inner.computed && inert(inner.value);
    default:
      return isHarmless(inner);
  }
}

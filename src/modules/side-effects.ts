// A bundler drops a module that is marked free of side effects once nothing reads its exports. If
// the module does have effects, to inline its enums would lose them.
import type * as t from "@babel/types";
import { importedNameOf } from "../syntax/imports.js";
import { CHANGING_FUNCTIONS } from "../syntax/source-text.js";
import { pathOf } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import { constantValueOf } from "./definitions/bundled-define.js";
import { helperOf } from "./definitions/read.js";
import { packageFolderOf } from "./files/paths.js";
import type { Module } from "./module.js";
import { manifestIn } from "./packages/dependencies.js";

/** Expanded code calls `addFrom` or `addWith` in place of `add`. */
const CHANGING_FUNCTION = new RegExp(`^(${CHANGING_FUNCTIONS.join("|")})(From|With)?$`);

/** What the bundle could lose with the module at `path`. `isMarkedPure` is the bundler's view. */
export function sideEffectOf(
  { tree, definitions }: Module,
  path: string,
  isMarkedPure = false,
): string | undefined {
  if (!tree) return undefined;
  // Not every bundler tells what its configuration marks, so additions always count.
  if (tree.calls.some((call) => ownerOfChange(tree, call) === "other"))
    return "adds to another module's block enum";
  const runsCode = tree.program.body.some(
    (statement) => !definitions.statements.has(statement) && isForEffect(tree, statement),
  );
  const folder = runsCode && packageFolderOf(path);
  const { sideEffects = true } = (folder && manifestIn(folder)) || {};
  if (sideEffects !== true) return 'runs code, but its package has "sideEffects"';
  return runsCode && isMarkedPure ? "runs code, but is marked free of side effects" : undefined;
}

/** Whose block enum `call` changes. */
function ownerOfChange(tree: Tree, call: t.Node): "own" | "other" | undefined {
  if (call.type !== "CallExpression" || tree.slotOf(call) === "callee") return undefined;
  // A call that is left to run time is `addWith(facts)(E, entries)`.
  const callee = call.callee.type === "CallExpression" ? call.callee.callee : call.callee;
  const { source = "", path = [] } = importedNameOf(tree, callee) ?? {};
  if (!/^enumx(\/|$)/.test(source) || !CHANGING_FUNCTION.test(path.join())) return undefined;
  const isOwnEnum = (node: t.Node): boolean =>
    helperOf(tree, constantValueOf(tree, node)) === "defineBlock";
  return call.arguments.some(isOwnEnum) ? "own" : "other";
}

/** For declarations, and for what they import, the package's word is taken. */
function isForEffect(tree: Tree, statement: t.Node): boolean {
  if (statement.type === "ImportDeclaration") return statement.specifiers.length === 0;
  if (statement.type !== "ExpressionStatement") return /(?<!Empty)Statement$/.test(statement.type);
  const { expression } = statement;
  if (expression.type !== "AssignmentExpression") return ownerOfChange(tree, expression) !== "own";
  const owner = tree.bindingOf(pathOf(expression.left).root);
  return !owner || owner.kind === "import";
}

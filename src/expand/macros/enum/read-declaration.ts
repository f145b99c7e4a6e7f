// Step 1 for the declaration form.
import type * as t from "@babel/types";
import type { Field } from "../../constants/values.js";
import { requireWithinLimit, textOf } from "../../constants/literals.js";
import { fail, bailOut, where } from "../../../syntax/diagnostics.js";
import { requireUnconditional } from "../../../syntax/conditional.js";
import { enumNamedBy, leavesObject, mergesOf } from "../../../syntax/enums.js";
import type { MacroCall } from "../../../syntax/macro-calls.js";
import { docOf, membersOfDeclaration } from "../../../syntax/nodes.js";
import { withExport } from "../../../syntax/statements.js";
import type { Tree } from "../../../syntax/tree.js";

/** The `enum` declaration that a call adopts: one that stands in the same block. */
export function declarationOf(tree: Tree, call: MacroCall): t.TSEnumDeclaration | undefined {
  const declaration = enumNamedBy(tree, call.args[0]);
  const { parent } = tree.contextOf(call.node);
  if (!declaration || parent.type !== "ExpressionStatement") return undefined;
  const isBeside = tree.parentOf(parent) === tree.parentOf(withExport(tree, declaration));
  return isBeside && tree.likelyBindingOf(call.args[0]) ? declaration : undefined;
}

export function readDeclaration(declaration: t.TSEnumDeclaration): Field[] {
  const members = membersOfDeclaration(declaration);
  requireWithinLimit(declaration.id, members.length);
  members.forEach(requireUnconditional);
  return members.map((node) => ({
    name: node.id.type === "Identifier" ? node.id.name : textOf(node.id),
    node,
    expression: node.initializer ?? undefined,
    doc: docOf(node),
  }));
}

/** The members that the other blocks of an enum give it. Only the compiler puts those together. */
export function readOtherBlocks(
  tree: Tree,
  call: MacroCall,
  declaration: t.TSEnumDeclaration,
): Field[] {
  const others = mergesOf(tree, declaration).enums;
  for (const other of others) {
    const merges = `this merges with the enum at ${where(declaration)}`;
    if (![declaration, other].every(leavesObject)) {
      fail(
        other,
        `${merges}, but "declare" or "const" leaves no object. Put all members in one enum.`,
      );
    }
    if (tree.orderOf(other) > tree.orderOf(call.node)) {
      fail(other, `${merges}, but only after the call. Move the call below it.`);
    }
  }
  return others.flatMap(readDeclaration).map((field) => ({ ...field, unsettled: true }));
}

/** A call away from its declaration is left to run time, or is an error if the enum has no object. */
export function refuseMisplaced(call: MacroCall, declaration: t.TSEnumDeclaration): never {
  const { name } = declaration.id;
  return (leavesObject(declaration) ? bailOut : fail)(
    call.node,
    `this call is not beside the declaration at ${where(declaration)}. Write it as a statement of its own, ${call.macro}(${name}), right under that declaration and in the same block.`,
  );
}

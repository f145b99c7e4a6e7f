// Inlines the reads of the bindings that `exportedEnum` and `exportMembers` generate.
import type * as t from "@babel/types";
import type { Value } from "../../model/enum.js";
import type { Edit, Output } from "../output/output.js";
import type { Tree } from "../../syntax/tree.js";
import { inlineConstant } from "./uses.js";

/** A literal is right even where the read comes first, as it can in a cycle of imports. */
export function inlineGenerated(name: string, value: Value, tree: Tree, output: Output): Edit[] {
  return readsOf(name, tree, output).flatMap((use) =>
    tree.globalNameOf(use) === name ? (inlineConstant(use, value, tree, output) ?? []) : [],
  );
}

export function readsOf(name: string, tree: Tree, output: Output): t.Node[] {
  return (tree.globals.get(name) ?? []).filter((use) => output.isLive(use));
}

import type * as t from "@babel/types";
import type { Output } from "../output/output.js";
import { TYPE_NAMES, type MacroUses } from "../../syntax/macro-calls.js";
import { isTypeOnly, nameOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** An import stays only while something can still reach a plain function through it. */
export function removeSpentImports(
  imports: MacroUses["imports"],
  tree: Tree,
  output: Output,
): void {
  for (const [node, uses] of imports) {
    if (tree.scope.seenByEval || uses.some((use) => output.isLive(use))) continue;
    output.remove(node);
    const types = node.type === "ImportDeclaration" ? node.specifiers.flatMap(typeImported) : [];
    if (types.length === 0) continue;
    output.insertTypes(node, "after", `import type { ${types.join(", ")} } from "enumx";`);
  }
}

function typeImported(specifier: t.Node): string[] {
  if (specifier.type !== "ImportSpecifier" || !isTypeOnly(specifier)) return [];
  const [name, local] = [nameOf(specifier.imported), specifier.local.name];
  if (!TYPE_NAMES.includes(name)) return [];
  return [name === local ? name : `${name} as ${local}`];
}

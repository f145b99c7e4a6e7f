// How the types of a file use the names of values. The tree's own walk passes over types.
import type * as t from "@babel/types";
import { isNode } from "./nodes.js";
import type { Tree } from "./tree.js";

/** As in `E`, `E.A` and `typeof E`. */
type TypeUse = "type" | "member" | "typeof";

const usesByTree = new WeakMap<Tree, Set<string>>();

/** By name alone, whatever the scope. */
export function isUsedInTypes(tree: Tree, name: string, ...uses: TypeUse[]): boolean {
  const found = usesByTree.get(tree) ?? usesIn(tree.program);
  usesByTree.set(tree, found);
  return uses.some((use) => found.has(`${use} ${name}`));
}

/** Compilers write a decorator's metadata from the declaration, and SWC by how its values are spelled. */
export function mayBeMetadata(name: string, tree: Tree): boolean {
  return tree.hasDecorators && isUsedInTypes(tree, name, "type", "member");
}

function usesIn(program: t.Program): Set<string> {
  const found = new Set<string>();
  const pending: t.Node[] = [program];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === "TSTypeQuery") found.add(`typeof ${rootOf(node.exprName)}`);
    const isSignature = /^TS(\w+Signature|DeclareMethod)$/.test(node.type);
    if (isSignature && "key" in node && "computed" in node && node.computed)
      found.add(`typeof ${rootOf(node.key)}`);
    if (node.type === "TSTypeReference") {
      const use = node.typeName.type === "TSQualifiedName" ? "member" : "type";
      found.add(`${use} ${rootOf(node.typeName)}`);
    }
    for (const child of Object.values(node).flat()) if (isNode(child)) pending.push(child);
  }
  return found;
}

function rootOf(name: t.Node): string {
  if (name.type === "TSQualifiedName") return rootOf(name.left);
  if (name.type === "MemberExpression") return rootOf(name.object);
  return name.type === "Identifier" ? name.name : "";
}

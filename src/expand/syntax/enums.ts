// TypeScript's `enum` declarations, and what merges with them.
import type * as t from "@babel/types";
import { declaredBy } from "./declarations.js";
import { declarationIn, pathOf } from "./nodes.js";
import { withExport } from "./statements.js";
import { isTypeDeclaration, type Tree } from "./tree.js";

export interface Merges {
  /** The other blocks of the enum. */
  enums: t.TSEnumDeclaration[];
  /** Whether a namespace adds to its object. */
  hasNamespace: boolean;
}

export function mergesOf(tree: Tree, declaration: t.TSEnumDeclaration): Merges {
  const { name } = declaration.id;
  const scope = tree.scopeOf(declaration);
  const inOtherBlocks = scope.merged.flatMap((owners) => owners.get(name) ?? []);
  const isRepeated = scope.bindings.get(name)?.redeclaration ?? scope.maybeBinding(name);
  const holder = tree.parentOf(withExport(tree, declaration)) as t.BlockStatement | t.SwitchCase;
  const siblings = isRepeated ? ("body" in holder ? holder.body : holder.consequent) : [];
  const others = [
    ...siblings.filter((other) => declaredBy(other)[0]?.name === name).map(declarationIn),
    ...inOtherBlocks.map(({ node }) => tree.parentOf(node) as t.Node),
  ].filter((other) => other !== declaration);
  return {
    enums: [...new Set(others.filter((other) => other.type === "TSEnumDeclaration"))],
    hasNamespace: others.some((other) => other.type !== "TSEnumDeclaration" && hasValues(other)),
  };
}

/** A namespace that holds only types leaves no code. */
function hasValues(statement: t.Node): boolean {
  const node = declarationIn(statement);
  if (isTypeDeclaration(node) || ("declare" in node && node.declare)) return false;
  if (node.type === "TSModuleBlock") return node.body.some(hasValues);
  return node.type !== "TSModuleDeclaration" || (!!node.body && hasValues(node.body));
}

/** Whether compiling the declaration gives an object. */
export function leavesObject(declaration: t.TSEnumDeclaration): boolean {
  return !declaration.declare && !declaration.const;
}

/** The declaration that `E` or `Namespace.E` names. */
export function enumNamedBy(tree: Tree, node: t.Node): t.TSEnumDeclaration | undefined {
  const { root, keys } = pathOf(node);
  const binding = tree.likelyBindingOf(root);
  if (keys.length === 0 || binding || root.type !== "Identifier") {
    const isEnum = keys.length === 0 && binding?.kind === "enum";
    return isEnum ? (binding.declaration as t.TSEnumDeclaration) : undefined;
  }
  const wanted = `.${[root.name, ...keys].join(".")}`;
  return tree.enums.find((declaration) => qualifiedName(tree, declaration).endsWith(wanted));
}

function qualifiedName(tree: Tree, declaration: t.TSEnumDeclaration): string {
  const namespaces = [...tree.ancestry(declaration)].filter(
    ({ type }) => type === "TSModuleDeclaration",
  );
  return [declaration, ...namespaces].reduce(
    (inner, node) => `.${declaredBy(node)[0]?.name}${inner}`,
    "",
  );
}

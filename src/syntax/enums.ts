// TypeScript's `enum` declarations, and what merges with them.
import type * as t from "@babel/types";
import { namespaceNames } from "./declarations.js";
import { declarationIn, pathOf } from "./nodes.js";
import { withExport } from "./statements.js";
import { isTypeDeclaration, type Tree } from "./tree.js";

type Mergeable = Tree["mergeables"][number];

export interface Merges {
  /** The other blocks of the enum. */
  enums: t.TSEnumDeclaration[];
  /** Whether a namespace adds to its object. */
  hasNamespace: boolean;
}

const indexes = new WeakMap<Tree, Map<string, Mergeable[]>>();

export function mergesOf(tree: Tree, declaration: t.TSEnumDeclaration): Merges {
  let index = indexes.get(tree);
  if (!index) {
    indexes.set(tree, (index = new Map<string, Mergeable[]>()));
    for (const node of tree.mergeables) {
      const name = fullName(tree, node);
      if (!index.get(name)?.push(node)) index.set(name, [node]);
    }
  }
  const others = index.get(fullName(tree, declaration))?.filter((it) => it !== declaration) ?? [];
  return {
    enums: others.filter((other) => other.type === "TSEnumDeclaration"),
    hasNamespace: others.some((other) => other.type === "TSModuleDeclaration" && hasValues(other)),
  };
}

/** The same for declarations that merge: the scope that they are rooted in, then their path. */
function fullName(tree: Tree, node: Mergeable, depth = 1): string {
  const path = namespaceNames(node.id)
    .slice(0, depth)
    .map(({ name }) => `.${name}`)
    .join("");
  const written = withExport(tree, node);
  const holder = tree.parentOf(written) as t.Node;
  const isExported = holder.type === "TSModuleBlock" && written !== node;
  const owner = isExported ? tree.parentOf(holder) : holder;
  if (owner?.type === "TSModuleDeclaration") return fullName(tree, owner, Infinity) + path;
  const scope = holder.type === "SwitchCase" ? (tree.parentOf(holder) as t.Node) : holder;
  return `${scope === tree.program ? "" : tree.orderOf(scope)}${path}`;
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
  return tree.mergeables
    .filter((other) => other.type === "TSEnumDeclaration")
    .find((declaration) => fullName(tree, declaration).endsWith(wanted));
}

/** Whether every compiler works out this initialiser itself: it has literals, operators and members. */
export function isFolded(tree: Tree, expression: t.Node): boolean {
  const folded = (part: t.Node): boolean => isFolded(tree, part);
  switch (expression.type) {
    case "NumericLiteral":
    case "StringLiteral":
      return true;
    case "TemplateLiteral":
      return expression.expressions.every(folded);
    case "UnaryExpression":
      return folded(expression.argument);
    case "BinaryExpression":
      return folded(expression.left) && folded(expression.right);
    default: {
      const { root, keys } = pathOf(expression);
      const kind =
        root === expression || keys.length === 1 ? tree.bindingOf(root)?.kind : undefined;
      return kind === (keys.length === 0 ? "enum member" : "enum");
    }
  }
}

// A file's tree and its `enum` declarations, for the questions that no macro call raises.
import type * as t from "@babel/types";
import { MACRO_SOURCES } from "../../syntax/macro-sources.js";
import { importedNameOf } from "../../syntax/imports.js";
import type { Binding } from "../../syntax/scope.js";
import type { Tree } from "../../syntax/tree.js";
import { kindDefinedBy } from "../../model/kinds.js";
import { groupBy } from "../group-by.js";

export class Syntax {
  /** All but those of types, in source order. */
  readonly nodes: t.Node[];
  private bound?: Map<string, t.Identifier[]>;

  readonly program: t.Program;

  constructor(readonly tree: Tree) {
    this.program = tree.program;
    this.nodes = this.tree.nodes;
  }

  get enums(): t.TSEnumDeclaration[] {
    return this.nodes.filter((node) => node.type === "TSEnumDeclaration");
  }

  /** Every use of a name, whatever binds it. */
  referencesNamed(name: string): t.Node[] {
    const { tree, nodes } = this;
    this.bound ??= groupBy(
      nodes
        .filter((node) => node.type === "Identifier")
        .filter((node) => tree.likelyBindingOf(node)),
      (node) => node.name,
    );
    return [...(this.bound.get(name) ?? []), ...(tree.globals.get(name) ?? [])];
  }
}

export function bindingOfEnum(tree: Tree, node: t.TSEnumDeclaration): Binding | undefined {
  return tree.scopeOf(node).bindings.get(node.id.name);
}

/** The name of the macro that `node` calls. */
export function macroCalledBy(tree: Tree, node: t.Node): string | undefined {
  const imported = node.type === "CallExpression" ? importedNameOf(tree, node.callee) : undefined;
  if (!imported || !MACRO_SOURCES.includes(imported.source)) return undefined;
  const [name = "default"] = imported.path;
  return name === "default" ? "enumx" : name;
}

/** The call that makes a declaration an enum of enumx, whether or not that call has faults. */
export function adoptingCallOf(tree: Tree, node: t.TSEnumDeclaration): t.Node | undefined {
  for (const reference of bindingOfEnum(tree, node)?.references ?? []) {
    const { parent, slot } = tree.contextOf(reference);
    if (slot === "arguments" && kindDefinedBy(macroCalledBy(tree, parent) ?? "")) return parent;
  }
  return undefined;
}

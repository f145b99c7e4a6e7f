// A file's tree and its `enum` declarations, for the questions that no macro call raises.
import type * as t from "@babel/types";
import type { Diagnostic } from "../../expand/facts.js";
import { kindDefinedBy } from "../../model/kinds.js";
import { MACRO_SOURCES } from "../../expand/mentions-macro.js";
import { importedNameOf } from "../../expand/syntax/imports.js";
import { isNode } from "../../expand/syntax/nodes.js";
import { parseProgram } from "../../expand/syntax/parse.js";
import type { Binding } from "../../expand/syntax/scope.js";
import { Tree } from "../../expand/syntax/tree.js";

export type Mergeable = t.TSEnumDeclaration | t.TSModuleDeclaration;

export class Syntax {
  readonly tree: Tree;
  private found?: Mergeable[];

  constructor(readonly program: t.Program) {
    this.tree = new Tree(program);
  }

  /** Enums and namespaces at any depth, in source order. */
  get declarations(): Mergeable[] {
    return (this.found ??= this.findDeclarations());
  }

  get enums(): t.TSEnumDeclaration[] {
    return this.declarations.filter((node) => node.type === "TSEnumDeclaration");
  }

  private findDeclarations(): Mergeable[] {
    const found: Mergeable[] = [];
    const pending: t.Node[] = [this.program];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (node.type === "TSEnumDeclaration" || node.type === "TSModuleDeclaration")
        found.push(node);
      for (const child of Object.values(node).flat()) {
        if (isNode(child) && this.tree.parentOf(child) === node) pending.push(child);
      }
    }
    return found.sort((a, b) => this.tree.orderOf(a) - this.tree.orderOf(b));
  }
}

export function readSyntax(text: string, file: string): Syntax | Diagnostic {
  const program = parseProgram(text, file);
  return "type" in program ? new Syntax(program) : program;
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

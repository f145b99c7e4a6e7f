// The enums of a module, each with all the declarations that TypeScript merges into it.
import type * as t from "@babel/types";
import { membersOfDeclaration, nameOf } from "../../syntax/nodes.js";
import { withExport } from "../../syntax/statements.js";
import type { Tree } from "../../syntax/tree.js";
import { groupBy } from "../group-by.js";
import type { SourceModule } from "../sources/module.js";
import { adoptingCallOf, type Syntax } from "../sources/syntax.js";

export type Mergeable = t.TSEnumDeclaration | t.TSModuleDeclaration;

export interface Candidate {
  module: SourceModule;
  syntax: Syntax;
  name: string;
  first: t.TSEnumDeclaration;
  /** In source order, as are the namespaces. */
  blocks: t.TSEnumDeclaration[];
  namespaces: t.TSModuleDeclaration[];
  members: t.TSEnumMember[];
  /** The namespaces that export it, outermost first. */
  holders: t.TSModuleDeclaration[];
  isAdopted: boolean;
}

export function candidatesIn(module: SourceModule, syntax: Syntax): Candidate[] {
  const { tree } = syntax;
  const declarations = syntax.nodes.filter(
    (node) => node.type === "TSEnumDeclaration" || node.type === "TSModuleDeclaration",
  );
  return [...groupBy(declarations, (node) => identityOf(tree, node)).values()].flatMap((group) => {
    const blocks = group.filter((node) => node.type === "TSEnumDeclaration");
    const [first] = blocks;
    if (!first) return [];
    return {
      ...{ module, syntax, name: first.id.name, first, blocks },
      namespaces: group.filter((node) => node.type === "TSModuleDeclaration"),
      members: blocks.flatMap(membersOfDeclaration),
      holders: holdersOf(tree, first),
      isAdopted: blocks.some((block) => adoptingCallOf(tree, block)),
    };
  });
}

/** The keys that lead to it from the scope of its outermost holder. */
export function pathTo({ holders, first }: Candidate): string[] {
  return [...holders, first].map(declaredName);
}

export function isAmbient(tree: Tree, node: t.Node): boolean {
  return [...tree.ancestry(node)].some((outer) => "declare" in outer && outer.declare);
}

export function isExported(tree: Tree, node: t.Node): boolean {
  return withExport(tree, node) !== node;
}

/** The block, or the program, of whose statements `node` is one. */
export function homeOf(tree: Tree, node: t.Node): t.Node {
  return tree.parentOf(withExport(tree, node)) as t.Node;
}

/** The same for all declarations that merge. */
function identityOf(tree: Tree, node: Mergeable): string {
  const chain = [...holdersOf(tree, node), node];
  const home = homeOf(tree, chain[0] as t.Node);
  return JSON.stringify([home === tree.program ? -1 : tree.orderOf(home), chain.map(declaredName)]);
}

function holdersOf(tree: Tree, node: Mergeable): t.TSModuleDeclaration[] {
  // In `namespace A.B`, B is the body of A.
  const holder = isExported(tree, node) ? tree.parentOf(homeOf(tree, node)) : tree.parentOf(node);
  return holder?.type === "TSModuleDeclaration" ? [...holdersOf(tree, holder), holder] : [];
}

function declaredName({ id }: Mergeable): string {
  return nameOf(id);
}

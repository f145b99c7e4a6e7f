// Where nodes stand in the text.
import type * as t from "@babel/types";
import type { Tree } from "../../syntax/tree.js";

/** The neighbours of statements, without a search through the list for each. */
export class Layout {
  private readonly indexes = new Map<t.Node, number>();

  constructor(readonly tree: Tree) {}

  previous(node: t.Node): t.Node | undefined {
    return this.neighbour(node, -1);
  }

  next(node: t.Node): t.Node | undefined {
    return this.neighbour(node, 1);
  }

  private neighbour(node: t.Node, step: number): t.Node | undefined {
    const siblings = siblingsOf(this.tree, node);
    if (!this.indexes.has(node)) siblings?.forEach((other, i) => this.indexes.set(other, i));
    return siblings?.[(this.indexes.get(node) as number) + step];
  }
}

export function siblingsOf(tree: Tree, node: t.Node): t.Node[] | undefined {
  const holder = (tree.parentOf(node) as unknown as Record<string, unknown>)[tree.slotOf(node)];
  return Array.isArray(holder) ? (holder as t.Node[]) : undefined;
}

/** The indentation of the line that `node` starts on. */
export function indentOf(node: t.Node, source: string): string {
  const lead = source.slice(startOf(node) - (node.loc?.start.column ?? 0), startOf(node));
  return /^[ \t]*/.exec(lead)![0];
}

export function startOf(node: t.Node | t.Comment): number {
  return node.start as number;
}

export function endOf(node: t.Node | t.Comment): number {
  return node.end as number;
}

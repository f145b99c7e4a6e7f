// Collects the changes to a file, and gives generated code its names.
import type * as t from "@babel/types";
import { formatOf, type Format } from "../../syntax/imports.js";
import { isFunction } from "../../syntax/nodes.js";
import type { Binding } from "../../syntax/scope.js";
import { blockOf } from "../../syntax/statements.js";
import type { Tree } from "../../syntax/tree.js";
import type { Changes, Edit, Insertion, Piece } from "./changes.js";
import { importsFor, type Imports } from "./imports.js";

export type { Changes, Edit, Insertion, Piece };

export const HELPERS_SOURCE = "enumx/internal";

export class Output {
  readonly format: Format;
  /** Bindings that generated text names, so they stay even if no written use is left. */
  readonly pinned = new Set<Binding | undefined>();
  private readonly edits = new Map<t.Node, Edit>();
  private readonly keptBy = new Map<t.Node, Edit>();
  private readonly insertions: Insertion[] = [];
  private readonly imports: Imports = new Map();
  private readonly suffixes = new Map<string, number>();

  constructor(readonly tree: Tree) {
    this.format = formatOf(tree.program);
  }

  replace(node: t.Node, syntax: Edit["syntax"], pieces: Piece[]): Edit {
    const edit = { node, syntax, pieces };
    this.edits.set(node, edit);
    for (const piece of pieces) if (typeof piece !== "string") this.keptBy.set(piece, edit);
    return edit;
  }

  remove(node: t.Node): void {
    if (node.type !== "VariableDeclarator") return void this.replace(node, "statements", []);
    this.replace(node, "declarators", []);
    const declaration = this.tree.parentOf(node) as t.VariableDeclaration;
    const isRemoved = (other: t.Node): boolean => this.edits.get(other)?.pieces.length === 0;
    if (declaration.declarations.every(isRemoved)) this.remove(declaration);
  }

  insert(node: t.Node, side: Insertion["side"], code: string): void {
    this.insertions.push({ node, side, code });
  }

  /** Inserts TypeScript that leaves nothing at run time. */
  insertTypes(node: t.Node, side: Insertion["side"], code: string): void {
    this.insertions.push({ node, side, code, typesOnly: true });
  }

  /** Whether `node`, or what replaces it, is still in the file after the edits so far. */
  isLive(node: t.Node): boolean {
    for (let current: t.Node | undefined = node; current;) {
      const keeper = this.keptBy.get(current);
      const isKept: boolean = !!keeper && this.edits.get(keeper.node) === keeper;
      current = isKept ? keeper?.node : this.tree.parentOf(current);
      if (!isKept && current && this.edits.has(current)) return false;
    }
    return true;
  }

  /** A name that nothing in the file has. */
  uniqueName(hint: string): string {
    const stem = `_${hint.replace(/\W/g, "")}`;
    let suffix = this.suffixes.get(stem) ?? 1;
    const nameAt = (): string => (suffix === 1 ? stem : `${stem}${suffix}`);
    while (this.tree.names.has(nameAt())) suffix++;
    this.suffixes.set(stem, suffix);
    this.tree.names.add(nameAt());
    return nameAt();
  }

  /** The local name of an import, which is added if code that stays uses it. */
  imported(name: string, source = HELPERS_SOURCE, hint = name): string {
    const locals = this.imports.get(source) ?? new Map<string, string>();
    const local = locals.get(name) ?? this.uniqueName(hint);
    this.imports.set(source, locals.set(name, local));
    return local;
  }

  /**
   * Declares variables for the expression at `node`, afresh in each run of its function. False
   * where no statement can go: among parameters, and in a class field.
   */
  declareFor(node: t.Node, names: string[]): boolean {
    const statement = this.statementFor(node);
    // A compiler that lifts exports away from their neighbours takes only other exports along.
    const keyword = statement?.extra?.lifted ? "export let" : "let";
    if (statement) this.insert(statement, "before", `${keyword} ${names.join(", ")};`);
    return !!statement;
  }

  finish(): Changes {
    const isLive = (node: t.Node): boolean => this.isLive(node);
    const changes = {
      tree: this.tree,
      edits: new Map([...this.edits].filter(([node]) => isLive(node))),
      insertions: this.insertions.filter(({ node }) => isLive(node)),
    };
    changes.insertions.unshift(...importsFor(changes, this.imports, this.format, isLive));
    return changes;
  }

  private statementFor(node: t.Node): t.Node | undefined {
    const { tree } = this;
    for (const inner of tree.ancestry(node)) {
      if (blockOf(tree, inner)) return inner;
      const parent = tree.parentOf(inner) as t.Node;
      const slot = tree.slotOf(inner);
      if (slot === "value" && tree.parentOf(parent)?.type === "ClassBody") return undefined;
      // An arm that has been inlined is no longer a function.
      if (!isFunction(parent) || !this.isLive(parent)) continue;
      if (slot === "params") return undefined;
      if (slot === "body") return inner;
    }
    return undefined;
  }
}

/** `node` as a piece that can stand wherever an argument can. */
export function asArgument(node: t.Node): Piece[] {
  return node.type === "SequenceExpression" ? ["(", node, ")"] : [node];
}

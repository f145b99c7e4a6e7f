// The changes to a file, as data. Hosts apply them to Babel's tree or to the text.
import type * as t from "@babel/types";
import { quoted } from "../../model/wording.js";
import { formatOf } from "../syntax/imports.js";
import type { Binding } from "../syntax/scope.js";
import type { Tree } from "../syntax/tree.js";

export const HELPERS_SOURCE = "enumx/internal";

/** Generated text, or a part of the replaced node that is kept. Kept parts stay in source order. */
export type Piece = string | t.Node;

export interface Edit {
  node: t.Node;
  /** What the pieces are, to a parser. */
  syntax: "expression" | "statements" | "declarators";
  /** None, to remove a statement or declarator. */
  pieces: Piece[];
}

export interface Insertion {
  statement: t.Node;
  side: "before" | "after";
  code: string;
  /** For a type checker that reads the text. No such checker comes after a Babel host. */
  typesOnly?: true;
}

export interface Changes {
  tree: Tree;
  edits: Edit[];
  insertions: Insertion[];
}

export class Output {
  readonly format: "module" | "commonjs";
  /** Bindings that generated text names, so they stay even if no written use is left. */
  readonly pinned = new Set<Binding | undefined>();
  private readonly edits = new Map<t.Node, Edit>();
  private readonly keptBy = new Map<t.Node, Edit>();
  private readonly insertions: Insertion[] = [];
  private readonly imports = new Map<string, Map<string, string>>();
  private readonly temporaries: string[] = [];
  private readonly suffixes = new Map<string, number>();

  constructor(private readonly tree: Tree) {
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

  insert(statement: t.Node, side: Insertion["side"], code: string): void {
    this.insertions.push({ statement, side, code });
  }

  /** TypeScript that leaves nothing at run time. */
  insertTypes(statement: t.Node, side: Insertion["side"], code: string): void {
    this.insertions.push({ statement, side, code, typesOnly: true });
  }

  /** Whether `node`, or what replaces it, is still in the file. */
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

  /** A variable of the whole file. It holds only while no code of the user's runs. */
  temporary(hint: string): string {
    const name = this.uniqueName(hint);
    this.temporaries.push(name);
    return name;
  }

  finish(): Changes {
    const { tree } = this;
    const edits = [...this.edits.values()].filter(({ node }) => this.isLive(node));
    const insertions = this.insertions.filter(({ statement }) => this.isLive(statement));
    const texts = [...edits.flatMap(({ pieces }) => pieces), ...insertions.map(({ code }) => code)];
    const words = texts.flatMap(
      (text) => (typeof text === "string" && text.match(/\b_\w+/g)) || [],
    );
    const code = this.prelude(new Set(words));
    const [statement] = tree.program.body;
    if (code && statement) insertions.unshift({ statement, side: "before", code });
    return { tree, edits, insertions };
  }

  private prelude(used: Set<string>): string {
    const lines: string[] = [];
    for (const [source, locals] of this.imports) {
      const needed = [...locals].filter(([, local]) => used.has(local));
      if (needed.length > 0) lines.push(importDeclaration(needed, source, this.format));
    }
    if (this.temporaries.length > 0) lines.push(`var ${this.temporaries.join(", ")};`);
    return lines.join("\n");
  }
}

function importDeclaration(names: string[][], source: string, format: Output["format"]): string {
  const list = names.map((pair) => pair.join(format === "module" ? " as " : ": ")).join(", ");
  return format === "module"
    ? `import { ${list} } from ${quoted(source)};`
    : `const { ${list} } = require(${quoted(source)});`;
}

/** `node` as a piece that can stand wherever an argument can. */
export function asArgument(node: t.Node): Piece[] {
  return node.type === "SequenceExpression" ? ["(", node, ")"] : [node];
}

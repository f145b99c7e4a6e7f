// Collects the parts of one explained step, and the source that they are about.
import type * as t from "@babel/types";
import { indentOf, LineBreaker } from "../output/line-breaks.js";
import type { Edit, Piece } from "../output/output.js";
import type { ExplainedStep, Part, Span } from "./explanation.js";

/** A heading, and the cell for a row. A column of remarks has an empty heading. */
export type Column<Row> = [heading: string, cellOf: (row: Row) => string | false | undefined];

export class StepBuilder {
  readonly parts: Part[] = [];
  readonly nodes = new Set<t.Node>();

  /** The steps of a call share `shown`, so that none repeats what an earlier one has shown. */
  constructor(
    private readonly source: string,
    private readonly shown: Set<string>,
  ) {}

  note(text: string): void {
    this.parts.push({ kind: "note", text });
  }

  field(label: string, code: string | undefined): void {
    if (code && this.isNew(label, code)) this.parts.push({ kind: "field", label, code });
  }

  /** A field that shows source, one node to a line. */
  sourceField(label: string, nodes: (t.Node | undefined)[]): void {
    this.field(label, nodes.flatMap((node) => (node ? this.codeOf(node) : [])).join("\n"));
  }

  /** Leaves out the columns that are empty or not new. False if only the first would be left. */
  table<Row extends { name?: string; node?: t.Node }>(
    rows: Row[],
    first: Column<Row>,
    ...others: Column<Row>[]
  ): boolean {
    for (const { node } of rows) if (node) this.nodes.add(node);
    const columns = [first, ...others]
      .map(([heading, cellOf]) => ({ heading, cells: rows.map((row) => cellOf(row) || "") }))
      .filter(
        ({ heading, cells }, i) => i === 0 || (cells.some(Boolean) && this.isNew(heading, cells)),
      );
    if (columns.length === 1) return false;
    this.parts.push({
      kind: "table",
      columns: columns.map(({ heading }) => heading),
      rows: rows.map((_, index) => columns.map(({ cells }) => cells[index]!)),
    });
    return true;
  }

  edit({ node, pieces }: Edit): void {
    const before = this.codeOf(node);
    const after = this.layOut(pieces, node);
    if (this.isNew(before, after)) this.parts.push({ kind: "change", before, after });
  }

  insertion(code: string | undefined): void {
    if (code) this.parts.push({ kind: "change", before: "", after: this.layOut([code]) });
  }

  /** The source of `node`, which the step then points at. */
  codeOf(node: t.Node): string {
    this.nodes.add(node);
    return this.textOf(node);
  }

  /** A step that points at nothing else points at the `call`. */
  finish(call: t.Node): ExplainedStep {
    const { parts, nodes } = this;
    if (nodes.size === 0) nodes.add(call);
    return { parts, spans: parts.length > 0 ? Array.from(nodes, spanOf) : [] };
  }

  private layOut(pieces: Piece[], replaced?: t.Node): string {
    return new LineBreaker(this.source)
      .layOut(pieces)
      .map((piece) => (typeof piece === "string" ? piece : this.textOf(piece, replaced)))
      .join("");
  }

  /** Source loses the indentation of the line that `outer` starts on, so its later lines line up. */
  private textOf(piece: t.Node, outer = piece): string {
    const { start, end } = spanOf(piece);
    const lines = this.source.slice(start, end).split(/\r\n?|\n/);
    if (lines.length === 1) return lines.join("");
    const indent = indentOf(outer, this.source);
    return lines.map((line) => line.slice(line.startsWith(indent) ? indent.length : 0)).join("\n");
  }

  private isNew(...words: unknown[]): boolean {
    const { size } = this.shown;
    return this.shown.add(JSON.stringify(words)).size > size;
  }
}

function spanOf({ start, end }: t.Node): Span {
  return { start: start as number, end: end as number };
}

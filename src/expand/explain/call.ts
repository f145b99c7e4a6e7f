// Reads a trace by its shapes, so that a new macro needs no case here: an edit becomes a change,
// a list of records a table, and any other field a fact.
import type * as t from "@babel/types";
import { describe } from "../../model/describe.js";
import { isRecord } from "../../model/options.js";
import { placeOf } from "../../syntax/diagnostics.js";
import type { Trace } from "../macros/macro.js";
import type { Edit, Piece } from "../output/output.js";
import type { MacroCall } from "../../syntax/macro-calls.js";
import { isNode } from "../../syntax/nodes.js";
import {
  STEP_NAMES,
  type ExplainedCall,
  type ExplainedStep,
  type Part,
  type Span,
  type StepName,
} from "./explanation.js";
import { goesWithoutSaying, inWords, TITLE_FIELDS } from "./wording.js";

type Fields = Record<string, unknown>;

export function explainCall(call: MacroCall, trace: Trace, source: string): ExplainedCall {
  const told = new Set<string>();
  const steps = STEP_NAMES.map((name) => [
    name,
    new StepReader(name, source, told).explain(trace[name], call.node),
  ]);
  const read = isRecord(trace.read) ? trace.read : {};
  const subject = TITLE_FIELDS.map((field) => read[field]).find((x) => typeof x === "string");
  return {
    title: subject === undefined ? call.macro : `${call.macro} ${nameAsText(subject)}`,
    ...placeOf(call.node),
    steps: Object.fromEntries(steps) as ExplainedCall["steps"],
  };
}

class StepReader {
  private readonly parts: Part[] = [];
  private readonly nodes = new Set<t.Node>();

  /** `told` is what the call's earlier steps have shown, which this one does not repeat. */
  constructor(
    private readonly step: StepName,
    private readonly source: string,
    private readonly told: Set<string>,
  ) {}

  explain(data: unknown, call: t.Node): ExplainedStep {
    const { step, parts, nodes } = this;
    if (!data || (Array.isArray(data) && data.length === 0)) return { parts, spans: [] };
    this.add("", data);
    // A check that changes nothing has still done its work.
    if (step === "check" && parts.length === 0)
      parts.push({ kind: "note", text: "no mistakes found" });
    if (parts.length === 0) return { parts, spans: [] };
    if (step === "read" || nodes.size === 0) nodes.add(call);
    return { parts, spans: Array.from(nodes, spanOf) };
  }

  private add(field: string, data: unknown): void {
    if (Array.isArray(data)) this.addList(field, data);
    else if (!isRecord(data) || isNode(data)) this.addValue(field, data);
    else if (isEdit(data)) this.addEdit(data);
    else if (isNode(data.node) && "value" in data) this.addSetting(field, data.node, data.value);
    else {
      for (const [key, value] of Object.entries(data)) {
        if (isNode(value)) this.nodes.add(value);
        if (!goesWithoutSaying(key, value)) this.add(key, value);
      }
    }
  }

  private addList(field: string, items: unknown[]): void {
    if (items.length === 0) return;
    if (items.every(isRow)) this.addTable(field, items);
    else if (this.isAboutCode() || items.some(isEdit)) {
      for (const item of items) this.add(field, item);
    } else {
      const texts = items.map((item) => this.textOf(field, item));
      this.addFact(field, texts.join(items.some(isNode) ? "\n" : ", "), inWords(field));
    }
  }

  private addValue(field: string, value: unknown): void {
    if (value === true) this.addNote(field, inWords(field));
    else if (typeof value === "string" && field === "reason") this.addNote(field, value);
    else if (typeof value === "string" && this.isAboutCode()) {
      this.parts.push({ kind: "change", before: "", after: this.codeOf(value) });
    } else this.addFact(field, this.textOf(field, value), inWords(field));
  }

  /** An option is shown as the user spelled it, even if it is the default. */
  private addSetting(field: string, node: t.Node, value: unknown): void {
    this.nodes.add(node);
    const given = isNode(value) && value.type === "ObjectProperty" ? value.value : value;
    if (Array.isArray(given)) this.addList(field, given);
    else this.addFact(field, this.textOf(field, given), field);
  }

  private addEdit({ node, pieces }: Edit): void {
    this.nodes.add(node);
    const after = pieces.map((piece) => this.codeOf(piece)).join("");
    const before = this.codeOf(node);
    if (this.isNews(before, after)) this.parts.push({ kind: "change", before, after });
  }

  private addNote(field: string, text: string): void {
    if (this.isNews(field, "true")) this.parts.push({ kind: "note", text });
  }

  private addFact(field: string, code: string, label: string): void {
    if (this.isNews(field, code)) this.parts.push({ kind: "fact", label, code });
  }

  private addTable(field: string, rows: Fields[]): void {
    for (const { node } of rows) if (isNode(node)) this.nodes.add(node);
    const fields = new Set(rows.flatMap((row) => Object.keys(row)));
    fields.delete("node");
    const columns = Array.from(fields, (field) => ({
      field,
      cells: rows.map((row) => this.cellOf(row, field)),
    }));
    const news = columns.filter(
      ({ field, cells }) => cells.some(Boolean) && this.isNews(field, cells),
    );
    // The first column says whose row it is. Alone, it is worth showing only when it is read.
    const [first] = columns;
    const others = news.filter((column) => column !== first);
    if (!first || (others.length === 0 && this.step !== "read")) return;
    if (others.length === 0) return this.addFact(field, first.cells.join(", "), inWords(field));
    const shown = [first, ...others];
    const isMark = (field: string): boolean => rows.some((row) => row[field] === true);
    this.parts.push({
      kind: "table",
      columns: shown.map(({ field }) => (isMark(field) ? "" : inWords(field))),
      rows: rows.map((_, index) => shown.map(({ cells }) => cells[index] ?? "")),
    });
  }

  private cellOf(row: Fields, field: string): string {
    // A spread that the build cannot open has no name, so it goes by its source.
    const value = field === "name" && row.isGap ? row.node : row[field];
    if (value === true) return inWords(field);
    if (value !== undefined && value !== false) return this.textOf(field, value);
    return field === "value" && field in row && this.step !== "read" ? "at run time" : "";
  }

  private textOf(field: string, value: unknown): string {
    if (isNode(value)) {
      this.nodes.add(value);
      return this.codeOf(value);
    }
    if (typeof value !== "string") return describe(value);
    // A value is always quoted, to tell "1" from 1.
    return field === "value" ? describe(value) : nameAsText(value);
  }

  /** Source loses the indentation of the line that it starts on, so its later lines line up. */
  private codeOf(piece: Piece): string {
    if (typeof piece === "string") return withoutCoverageHints(piece);
    const { start, end } = spanOf(piece);
    const lines = this.source.slice(start, end).split(/\r\n?|\n/);
    if (lines.length === 1) return lines.join("");
    const lead = this.source.slice(start - placeOf(piece).column + 1, start);
    const indent = lead.slice(0, lead.length - lead.trimStart().length);
    return lines.map((line) => line.slice(line.startsWith(indent) ? indent.length : 0)).join("\n");
  }

  private isAboutCode(): boolean {
    return this.step === "emit" || this.step === "inline";
  }

  private isNews(...words: unknown[]): boolean {
    const { size } = this.told;
    return this.told.add(JSON.stringify(words)).size > size;
  }
}

function isEdit(data: unknown): data is Edit {
  return isRecord(data) && "pieces" in data;
}

function isRow(data: unknown): data is Fields {
  return isRecord(data) && !isNode(data) && !isEdit(data);
}

/** They tell a reader nothing. A string is matched too, so that its text stays whole. */
function withoutCoverageHints(code: string): string {
  return code.replace(/("(?:\\.|[^"\\])*")|\/\* istanbul ignore \w+ \*\/ /g, "$1");
}

function nameAsText(name: string): string {
  return /^[\p{ID_Continue}$.]+$/u.test(name) ? name : describe(name);
}

function spanOf({ start, end }: t.Node): Span {
  return { start: start as number, end: end as number };
}

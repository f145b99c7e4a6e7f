// Breaks generated code into lines. It reads only what the emitters write, where every string has
// double quotes and every comment is a block. The user's code is a node, which it never opens.
import type * as t from "@babel/types";
import { endOf, startOf } from "../../syntax/nodes.js";
import type { Piece } from "./changes.js";

/** Where code starts in the output. */
export interface Position {
  /** The indentation of its line. */
  indent: string;
  column: number;
}

interface Token {
  /** Empty for a node. */
  text: string;
  /** The white space before it. */
  space: string;
  /** The index of the piece that it came from. */
  piece: number;
  node?: t.Node;
  /** An opening bracket has what it encloses, and the bracket that closes it. */
  inner: Token[];
  close?: Token;
}

const LINE_WIDTH = 100;
const TOKEN = /\s+|"[^"\\]*(?:\\.[^"\\]*)*"|\/\*.*?\*\/ ?|[^\s"(){}[\],;]+|./gs;
const COVERAGE_HINT = /^\/\* istanbul ignore/;
/** Expressions that need no parentheses as a branch of a conditional, or after `return`. */
const BINDS_TIGHTLY =
  /^((Optional)?(Call|Member)|New|Array|Object|Unary|Await|Binary|Logical)Expression$|Literal$|^JSX/;

export class LineBreaker {
  /** Where each node was put. */
  readonly positions = new Map<t.Node, Position>();
  private readonly unit: string;
  private at: Position = { indent: "", column: 0 };
  private pieces: Piece[] = [];

  constructor(
    private readonly source: string,
    /** Nodes that are replaced in turn, so their own lines do not count. */
    private readonly replaced = new Set<t.Node>(),
  ) {
    this.unit = /^([ \t]*)\S.*[{([>]\r?\n\1([ \t]+)\S/m.exec(source)?.[2] ?? "  ";
  }

  /** The start of a line that is one level deeper than `indent`. */
  inside(indent: string): Position {
    return { indent: indent + this.unit, column: indent.length + this.unit.length };
  }

  /** Gives a piece for each piece, so that source maps divide the code as they do in a build. */
  layOut(pieces: Piece[], start: Position = { indent: "", column: 0 }): Piece[] {
    this.at = { ...start };
    this.pieces = pieces.map((piece) => (typeof piece === "string" ? "" : piece));
    this.statements(tokensOf(pieces), start.indent, true);
    return this.pieces;
  }

  private statements(tokens: Token[], indent: string, continuesLine = false): void {
    const lines = split(this.withoutParentheses(tokens), endsStatement);
    const isSwitch = isLabel(tokens);
    lines.forEach((line, index) => {
      const previous = lines[index - 1];
      // An arm of several lines keeps its indentation, which fits if it starts beside its label.
      const staysBesideLabel =
        previous?.at(-1)?.text.endsWith(":") && (line[0]!.text === "{" || this.spansLines(line));
      if (!staysBesideLabel && (previous || !continuesLine))
        this.breakBefore(line[0]!, isSwitch && !isLabel(line) ? indent + this.unit : indent);
      this.statement(line);
    });
  }

  /** A long statement is broken at the commas of a declaration, or the bars of a union. */
  private statement(tokens: Token[]): void {
    const isLong = this.at.column + widthOf(tokens) > LINE_WIDTH;
    const isUnion =
      tokens.some(({ text }) => text === "|") &&
      tokens.slice(0, 2).some(({ text }) => text === "type");
    const { indent } = this.inside(this.at.indent);
    const parts = split(
      tokens,
      (last, next) =>
        isLong && (isUnion ? last.text === "=" || next.text === "|" : last.text === ","),
    );
    if (isLong && isUnion) parts[1]![0]!.text = `| ${parts[1]![0]!.text}`;
    parts.forEach((part, index) => {
      if (index > 0) this.breakBefore(part[0]!, indent);
      this.line(part);
    });
  }

  private line(tokens: Token[]): void {
    tokens.forEach((token, index) => {
      this.write(token);
      if (!token.close) return;
      const { indent } = this.at;
      const next = tokens.findIndex((later, i) => i > index && later.close);
      const rest = widthOf(tokens.slice(index + 1, next < 0 ? undefined : next));
      const isCall = !token.space && /[\w(]$/.test(tokens[index - 1]?.text ?? "");
      if (isBlock(token)) this.statements(token.inner, indent + this.unit);
      else if (!this.list(token, rest, isCall)) return this.write(token.close);
      this.breakBefore(token.close, indent);
      this.write(token.close);
    });
  }

  /** Writes what a bracket encloses. True if each item, or each test of a chain, got a line. */
  private list({ text, inner }: Token, rest: number, isCall: boolean): boolean {
    const tokens = this.withoutParentheses(inner);
    const items = split(tokens, endsItem);
    const isChain = tokens.some(isElse);
    const isLong = items.length > 1 && this.at.column + widthOf(tokens) + rest + 2 > LINE_WIDTH;
    // The user's lines keep their indentation, which would no longer fit in a deeper list.
    const breaks = tokens.some(startsLine) || (this.spansLines(tokens) ? isChain : isLong);
    if (!breaks) {
      this.line(tokens);
      return false;
    }
    const { indent } = this.inside(this.at.indent);
    for (const item of items) {
      this.breakBefore(item[0]!, indent);
      this.line(item);
    }
    const last = tokens.at(-1)!;
    if ((text !== "(" || isCall) && !isChain && last.text !== ",")
      this.append(last.node ? last.piece + 1 : (last.close ?? last).piece, ",");
    return true;
  }

  /** The emitters enclose an arm's expression whatever it is. Most need no parentheses where they stand. */
  private withoutParentheses(tokens: Token[]): Token[] {
    return tokens.map((token, index) => {
      const [only] = token.inner;
      if (token.text !== "(" || token.inner.length > 1 || !only?.node) return token;
      const [before, after] = [tokens[index - 1]?.text ?? "", tokens[index + 1]?.text ?? ";"];
      const first = this.source.slice(startOf(only.node), startOf(only.node) + 9);
      const isSafe =
        (before === "return" || /[?:]$/.test(before) || (before === ";" && after === ";")) &&
        /^[:;]$/.test(after) &&
        BINDS_TIGHTLY.test(only.node.type) &&
        // At the start of a statement, these would mean something else.
        (before === "return" || !/^(\{|(function|class|async|let)\b)/.test(first));
      return isSafe ? { ...only, space: token.space } : token;
    });
  }

  private spansLines(tokens: Token[]): boolean {
    return tokens.some(({ node, inner, text }) =>
      node
        ? !this.replaced.has(node) && node.loc?.start.line !== node.loc?.end.line
        : text !== "{" && this.spansLines(inner),
    );
  }

  private breakBefore(token: Token, indent: string): void {
    token.space = `\n${indent}`;
    this.at = { indent, column: -1 };
  }

  private write({ text, space, piece, node }: Token): void {
    const { at } = this;
    at.column += space.length;
    if (node) this.positions.set(node, { ...at });
    at.column += node ? endOf(node) - startOf(node) : text.length;
    // Only a generated doc comment has lines of its own.
    this.append(node ? piece - 1 : piece, space + text.replace(/\n */g, `\n${at.indent} `));
  }

  private append(piece: number, text: string): void {
    if (text) this.pieces[piece] = (this.pieces[piece] as string) + text;
  }
}

/** The indentation of the line that `node` starts on. */
export function indentOf(node: t.Node, source: string): string {
  const lead = source.slice(startOf(node) - (node.loc?.start.column ?? 0), startOf(node));
  return /^[ \t]*/.exec(lead)![0];
}

/** The tokens outside any bracket, less the comments for coverage tools. */
function tokensOf(pieces: Piece[]): Token[] {
  const open = [{ inner: [] as Token[] } as Token];
  let space = "";
  pieces.forEach((code, piece) => {
    const node = typeof code === "string" ? undefined : code;
    for (const text of node ? [""] : ((code as string).match(TOKEN) ?? [])) {
      if (/^\s/.test(text)) space += text;
      if (/^\s/.test(text) || COVERAGE_HINT.test(text)) continue;
      const token: Token = { text: text.trimEnd(), space, piece, node, inner: [] };
      space = text.slice(token.text.length);
      if (/^[)}\]]/.test(text)) open.pop()!.close = token;
      else open.at(-1)!.inner.push(token);
      if (/^[({[]/.test(text)) open.push(token);
    }
  });
  return open[0]!.inner;
}

type Boundary = (last: Token, next: Token, run: Token[]) => boolean;

function split(tokens: Token[], ends: Boundary): Token[][] {
  const runs: Token[][] = [];
  for (const token of tokens) {
    const run = runs.at(-1);
    if (!run || ends(run.at(-1)!, token, run)) runs.push([token]);
    else run.push(token);
  }
  return runs;
}

function endsStatement(last: Token, next: Token, run: Token[]): boolean {
  if (last.text === ";" || startsLine(next)) return true;
  return isLabel(run) ? last.text.endsWith(":") : isBlock(last) && next.text !== ";";
}

function endsItem(last: Token, next: Token): boolean {
  return last.text === "," || isElse(last) || startsLine(next);
}

function isLabel([first]: Token[]): boolean {
  return first?.text === "case" || first?.text === "default:";
}

/** The colon of a conditional. That of a key or a label has no space before it. */
function isElse({ text, space }: Token): boolean {
  return text === ":" && space !== "";
}

function startsLine({ space }: Token): boolean {
  return space.includes("\n");
}

function isBlock({ text, inner }: Token): boolean {
  return text === "{" && inner.some((token) => token.text === ";" || isBlock(token));
}

/** On one line. Infinite for what cannot be on one. */
function widthOf(tokens: Token[]): number {
  return tokens.reduce((sum, token) => {
    const { text, space, node, inner, close } = token;
    const own = node ? endOf(node) - startOf(node) : text.length;
    const enclosed = isBlock(token) || inner.some(startsLine) ? Infinity : widthOf(inner);
    return sum + space.length + own + enclosed + (close ? close.space.length + 1 : 0);
  }, 0);
}

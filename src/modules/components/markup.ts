// Finds the script elements of a component where its framework's parser is not at hand. It knows
// just enough of each framework's markup for that.
import type { Framework } from "../files/paths.js";

export interface Range {
  start: number;
  end: number;
}

/** The range is that of its content. An attribute without a value has "". */
export interface ScriptElement extends Range {
  attributes: Map<string, string>;
}

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;
const RAW_TEXT = /^(script|style|textarea)$/;
const OPENING_TAG = /<([A-Za-z][^\s/>]*|(?=>))/y;
const CLOSING_TAG = /<\/([^\s>]*)\s*>/y;
const COMMENT = /<!--[^]*?(-->|$)/y;
const INTERPOLATION = /\{\{[^]*?\}\}/y;
const SVELTE_BLOCK_END = /\{\s*\/\w+\s*\}/y;
const CODE_COMMENT = /\/\/.*|\/\*[^]*?\*\//y;
const STRING = /"(\\[^]|[^"\\\n])*"|'(\\[^]|[^'\\\n])*'/y;
const REGEXP = /\/(\\.|\[(\\.|[^\]\\\n])*\]|[^/\\[\n])+\//y;
/** After these an operand begins, so `/` opens a regular expression and `<` an element. */
const BEFORE_OPERAND = /^([({[,;:?=>&|!]|return)$/;

/** The top-level script elements in Vue and Svelte, and all of them in Astro. */
export function scriptElementsIn(text: string, framework: Framework, from = 0): ScriptElement[] {
  const reader = new Reader(text, framework, from);
  reader.markup(false);
  return reader.found;
}

class Reader {
  readonly found: ScriptElement[] = [];

  constructor(
    private readonly text: string,
    private readonly framework: Framework,
    private index: number,
  ) {}

  /** Reads to the end of the text or, with `once`, of the element that starts here. */
  markup(once: boolean): void {
    const open: string[] = [];
    do {
      let tag: RegExpExecArray | undefined;
      if ((tag = this.take(CLOSING_TAG))) {
        // This also closes the elements whose own end tag may be left out.
        const depth = open.lastIndexOf(tag[1] as string);
        if (depth >= 0) open.length = depth;
      } else if ((tag = this.take(OPENING_TAG))) {
        const name = tag[1] as string;
        if (this.element(name, open.length === 0)) open.push(name);
      } else if (!this.take(COMMENT) && !this.expression(open.length === 0)) {
        this.take(/[^][^<{]*/y);
      }
    } while (this.index < this.text.length && (!once || open.length > 0));
  }

  /** Reads on from a tag's name. True if markup follows that belongs to the element. */
  private element(name: string, isTopLevel: boolean): boolean {
    const { framework, text } = this;
    const attributes = this.attributes();
    if (this.take(/\/?>/y)?.[0] === "/>") return false;
    const isHtml = name === "template" && (attributes.get("lang") || "html") === "html";
    const isVueBlock = framework === "vue" && isTopLevel && !isHtml;
    if (!isVueBlock && !RAW_TEXT.test(name) && !attributes.has("is:raw")) return !VOID.test(name);

    const start = this.index;
    const closing = new RegExp(`</${name.replace(/\W/g, "\\$&")}\\s*>|$`, "g");
    closing.lastIndex = start;
    const end = (closing.exec(text) as RegExpExecArray).index;
    this.index = closing.lastIndex;
    if (name === "script" && (isTopLevel || framework === "astro")) {
      this.found.push({ start, end, attributes });
    }
    return false;
  }

  private attributes(): Map<string, string> {
    const attributes = new Map<string, string>();
    while (!this.take(/\s*(?=\/?>|$)/y)) {
      if (this.take(/\s+/y) || (this.framework === "svelte" && this.take(CODE_COMMENT))) continue;
      const name = this.passed(() => this.attributeCode() || this.take(/[^][^\s=/>]*/y));
      attributes.set(name, this.take(/\s*=\s*/y) ? this.attributeValue() : "");
    }
    return attributes;
  }

  private attributeValue(): string {
    const quote = this.take(/["']/y)?.[0];
    if (quote === undefined) {
      return this.passed(() => this.attributeCode() || this.take(/((?!\/>)[^\s>])*/y));
    }
    const value = this.passed(() => {
      while (this.index < this.text.length && !this.startsWith(quote)) {
        if (this.framework !== "svelte" || !this.attributeCode()) this.index++;
      }
    });
    this.take(/["']/y);
    return value;
  }

  private attributeCode(): boolean {
    if (this.framework === "vue") return false;
    return (this.framework === "astro" && this.templateLiteral()) || this.braces();
  }

  private expression(isTopLevel: boolean): boolean {
    if (this.framework === "vue") return !isTopLevel && !!this.take(INTERPOLATION);
    return !!this.take(SVELTE_BLOCK_END) || this.braces();
  }

  /** Passes code in braces, if that starts here. */
  private braces(): boolean {
    if (!this.take(/\{/y)) return false;
    for (let previous = "{"; this.index < this.text.length && !this.take(/\}/y);) {
      if (this.take(/\s+/y) || this.take(CODE_COMMENT)) continue;
      const isLiteral =
        this.braces() ||
        this.templateLiteral() ||
        this.take(STRING) ||
        (BEFORE_OPERAND.test(previous) && (this.take(REGEXP) ?? this.elementInCode()));
      previous = isLiteral ? "" : (this.take(/[\w$]+|[^]/y)?.[0] as string);
    }
    return true;
  }

  private elementInCode(): boolean {
    if (this.framework !== "astro") return false;
    const start = this.index;
    while (/^<[A-Za-z>!]/.test(this.text.slice(this.index, this.index + 2))) {
      this.markup(true);
      this.take(/\s*/y);
    }
    return this.index > start;
  }

  private templateLiteral(): boolean {
    if (!this.take(/`/y)) return false;
    while (this.index < this.text.length && !this.take(/`/y)) {
      if (this.take(/\$(?=\{)/y)) this.braces();
      else this.take(/\\?[^]/y);
    }
    return true;
  }

  private take(sticky: RegExp): RegExpExecArray | undefined {
    sticky.lastIndex = this.index;
    const match = sticky.exec(this.text);
    if (match) this.index = sticky.lastIndex;
    return match ?? undefined;
  }

  private startsWith(prefix: string): boolean {
    return this.text.startsWith(prefix, this.index);
  }

  /** The text that `read` goes past. */
  private passed(read: () => unknown): string {
    const start = this.index;
    read();
    return this.text.slice(start, this.index);
  }
}

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { typescriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import {
  EditorState,
  StateEffect,
  StateField,
  Transaction,
  type Extension,
} from "@codemirror/state";
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type DecorationSet,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Span } from "../../../src/expand/explain/explanation.js";
import type { Mistake } from "../expansion/worker.js";

const setHighlights = StateEffect.define<DecorationSet>();
const highlights = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) =>
    effects.find((effect) => effect.is(setHighlights))?.value ?? marks.map(changes),
  // Outside the marks that colour tokens, so that each highlight is one element.
  provide: (field) => EditorView.outerDecorations.from(field),
});
const HIGHLIGHT = Decoration.mark({ tagName: "mark" });

export class Editor {
  protected readonly view: EditorView;

  constructor(parent: HTMLElement, label: string, extensions: Extension) {
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        highlightSpecialChars(),
        typescriptLanguage,
        syntaxHighlighting(classHighlighter),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        extensions,
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Changes only from the first difference on, so that the view stays where it is. */
  set text(text: string) {
    const old = this.text;
    if (old === text) return;
    let from = 0;
    while (old[from] === text[from]) from++;
    const changes = { from, to: old.length, insert: text.slice(from) };
    // Undo brings back what an example replaced, but not the blank page.
    const annotations = [isolateHistory.of("full"), Transaction.addToHistory.of(old !== "")];
    this.view.dispatch({ changes, annotations });
  }
}

export function outputEditor(parent: HTMLElement): Editor {
  const readOnly = [EditorState.readOnly.of(true), EditorView.editable.of(false)];
  return new Editor(parent, "Expanded code", readOnly);
}

export class SourceEditor extends Editor {
  constructor(parent: HTMLElement, onChange: () => void) {
    super(parent, "Source", [
      history(),
      indentOnInput(),
      bracketMatching(),
      // Tab is not bound, so that it leaves the editor.
      keymap.of([...defaultKeymap, ...historyKeymap]),
      highlights,
      EditorView.updateListener.of(({ docChanged }) => docChanged && onChange()),
    ]);
  }

  highlight(spans: Span[]): void {
    const marks = outermost(spans).map(({ start, end }) => HIGHLIGHT.range(start, end));
    this.view.dispatch({ effects: setHighlights.of(Decoration.set(marks)) });
  }

  /** Scrolls the editor alone: on a phone, the page must stay at the steps. */
  reveal(spans: Span[]): void {
    const [first] = outermost(spans);
    if (!first) return;
    const { scrollDOM } = this.view;
    const { top, bottom } = this.view.lineBlockAt(first.start);
    const isVisible =
      top >= scrollDOM.scrollTop && bottom <= scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (!isVisible) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 4;
  }

  underline(mistakes: Mistake[]): void {
    const diagnostics = mistakes.map(({ span, message }) => ({
      from: span.start,
      to: span.end,
      severity: "error" as const,
      message,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(offset: number): void {
    const anchor = Math.min(offset, this.view.state.doc.length);
    this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.view.focus();
  }
}

function outermost(spans: Span[]): Span[] {
  const kept: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (span.end > Math.max(span.start, kept.at(-1)?.end ?? 0)) kept.push(span);
  }
  return kept;
}

// Coloured code outside an editor.
import { typescriptLanguage } from "@codemirror/lang-javascript";
import { StreamLanguage, type Language } from "@codemirror/language";
import { julia } from "@codemirror/legacy-modes/mode/julia";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { element } from "./dom.js";

const LONGEST = 4000;

export const juliaLanguage = StreamLanguage.define(julia);

export function coloured(code: string, language: Language = typescriptLanguage): HTMLElement {
  const shown = code.length > LONGEST ? `${code.slice(0, LONGEST)}…` : code;
  const result = element("code");
  highlightCode(
    shown,
    language.parser.parse(shown),
    classHighlighter,
    (text, classes) => result.append(classes ? element("span", classes, text) : text),
    () => result.append("\n"),
  );
  return result;
}

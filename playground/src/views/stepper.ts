import {
  STEP_NAMES,
  type ExplainedCall,
  type Part,
  type StepName,
} from "../../../src/expand/explain/explanation.js";
import { coloured } from "./code.js";
import { byId, element, some } from "./dom.js";

const PURPOSES: Record<StepName, string> = {
  read: "Takes each call apart, as it is written.",
  evaluate: "Works out the values, and runs none of your code.",
  check: "Holds each call to the rules of its macro.",
  emit: "Writes the code that replaces each call.",
  inline: "Turns uses into literals and direct look-ups.",
};

/** A change that is longer than this takes a line for each side. */
const WIDEST_CHANGE = 56;

export class Stepper {
  private readonly panel = byId("step");
  private readonly tabs = new Map(STEP_NAMES.map((name) => [name, element("button", "", name)]));

  constructor(onChoose: (step: StepName) => void) {
    const { length } = STEP_NAMES;
    for (const [name, tab] of this.tabs) {
      Object.assign(tab, { type: "button", role: "tab", id: `tab-${name}` });
      tab.setAttribute("aria-controls", this.panel.id);
      tab.onclick = () => onChoose(name);
      tab.onkeydown = (event) => {
        const index = STEP_NAMES.indexOf(name);
        const to = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
        const next = to === undefined || event.altKey ? undefined : STEP_NAMES.at(to % length);
        if (!next) return;
        event.preventDefault();
        this.tabs.get(next)?.focus();
        onChoose(next);
      };
    }
    byId("tabs").append(...this.tabs.values());
  }

  select(step: StepName): void {
    for (const [name, tab] of this.tabs) {
      tab.ariaSelected = String(name === step);
      tab.tabIndex = name === step ? 0 : -1;
    }
    this.panel.setAttribute("aria-labelledby", `tab-${step}`);
    this.panel.scrollTop = 0;
  }

  show(step: StepName, calls: ExplainedCall[]): void {
    const busy = calls.filter(({ steps }) => steps[step].parts.length > 0);
    const idle =
      calls.length > 0
        ? "It has nothing to do here."
        : 'There is no call yet: import a macro from "enumx/macro".';
    this.panel.replaceChildren(
      element("p", "quiet", PURPOSES[step], busy.length > 0 ? "" : ` ${idle}`),
      element("div", "calls", ...some(busy, (call) => drawCall(call, step))),
    );
  }
}

function drawCall({ title, line, steps }: ExplainedCall, step: StepName): HTMLElement {
  const heading = element("h3", "", title, " ", element("span", "quiet", `line ${line}`));
  return element("article", "", heading, ...some(steps[step].parts, drawPart));
}

function drawPart(part: Part): HTMLElement {
  switch (part.kind) {
    case "note":
      return element("p", "note", part.text);
    case "field":
      return element("p", "field", element("span", "quiet", part.label), coloured(part.code));
    case "table":
      return drawTable(part.columns, part.rows);
    case "change":
      return drawChange(part.before, part.after);
  }
}

function drawTable(columns: string[], rows: string[][]): HTMLElement {
  const drawCell = (text: string, index: number): HTMLElement => {
    if (index === 0) return element("td", "", element("code", "", text));
    // A column with no heading holds remarks, not code.
    return columns[index] ? element("td", "", coloured(text)) : element("td", "quiet", text);
  };
  const drawRow = (cells: string[]): HTMLElement => element("tr", "", ...cells.map(drawCell));
  const drawRest = (text: string): HTMLElement => element("tr", "", element("td", "quiet", text));
  const headings = columns.map((name) => element(name ? "th" : "td", "quiet", name));
  return element(
    "table",
    "",
    element("thead", "", element("tr", "", ...headings)),
    element("tbody", "", ...some(rows, drawRow, drawRest)),
  );
}

function drawChange(before: string, after: string): HTMLElement {
  const both = before + after;
  const isShort = before && after && both.length <= WIDEST_CHANGE && !both.includes("\n");
  const change = element("div", isShort ? "change short" : "change");
  if (before) change.append(element("del", "", coloured(before)));
  if (after) change.append(element("ins", "", coloured(after)));
  return change;
}

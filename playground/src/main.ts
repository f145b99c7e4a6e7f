// Holds the page's state, and keeps the views and the link in step with it.
import type { ExplainedCall, Span } from "../../src/expand/explain/explanation.js";
import { Background } from "./background.js";
import { DEFAULT_EXAMPLE, EXAMPLES } from "./examples.js";
import type { Expansion } from "./expansion/worker.js";
import Expander from "./expansion/worker.ts?worker";
import { fromFragment, OversizedLink, stateOf, toFragment, type State } from "./link.js";
import { showBlocks } from "./views/blocks.js";
import { coloured, juliaLanguage } from "./views/code.js";
import { Console } from "./views/console.js";
import { byId } from "./views/dom.js";
import { outputEditor, SourceEditor } from "./views/editors.js";
import { showMistakes } from "./views/mistakes.js";
import { Stepper } from "./views/stepper.js";

/** Browsers refuse to change the address many times a second. */
const SAVE_DELAY = 350;

let state = stateOf(DEFAULT_EXAMPLE);
/** Absent until the source as it is now has expanded. */
let calls: ExplainedCall[] | undefined;
let expanding = new AbortController();
let saving = Promise.resolve(true);
let saveTimer: number | undefined;

const notice = byId("notice");
const menu = byId<HTMLSelectElement>("example");
const copy = byId("copy");
const expander = new Background<Expansion>(() => new Expander());
const output = outputEditor(byId("output"));

const editor = new SourceEditor(byId("source"), () => {
  if (editor.text === state.source) return;
  state.source = editor.text;
  runs.markStale();
  void expand();
  saveSoon();
});

const stepper = new Stepper((step) => {
  state.step = step;
  stepper.select(step);
  editor.reveal(showStep());
  saveSoon();
});

const runs = new Console(async (signal) => {
  const expansion = await expander.ask(state.source, signal);
  return "code" in expansion ? expansion.code : undefined;
});

function open(next: State): void {
  // The editor has one kind of line break, and offsets must agree with it.
  state = { ...next, source: next.source.replace(/\r\n?/g, "\n") };
  menu.value = state.example.id;
  editor.text = state.source;
  output.text = "";
  showBlocks([]);
  stepper.select(state.step);
  runs.clear();
  byId("julia").replaceChildren(coloured(state.example.julia, juliaLanguage));
  byId("julia-package").textContent = state.example.origin;
  void expand();
}

async function expand(): Promise<void> {
  calls = undefined;
  expanding.abort();
  const { signal } = (expanding = new AbortController());
  const expansion = await expander.ask(state.source, signal).catch((error: Error): Expansion => {
    const message = `The expander stopped: ${error.message}`;
    return { mistakes: [{ line: 1, column: 1, span: { start: 0, end: 0 }, message }] };
  });
  if (signal.aborted) return;

  const mistakes = "mistakes" in expansion ? expansion.mistakes : [];
  editor.underline(mistakes);
  showMistakes(mistakes, (offset) => editor.goTo(offset));
  if ("mistakes" in expansion) return editor.highlight([]);
  calls = expansion.calls;
  output.text = expansion.code;
  showBlocks(expansion.blockMaps);
  showStep();
}

/** Gives the source that it has highlighted. */
function showStep(): Span[] {
  if (!calls) return [];
  const spans = calls.flatMap(({ steps }) => steps[state.step].spans);
  stepper.show(state.step, calls);
  editor.highlight(spans);
  return spans;
}

function saveSoon(): void {
  clearTimeout(saveTimer);
  saveTimer = window.setTimeout(() => void save(), SAVE_DELAY);
}

/** Gives whether the state fits in a link. Saves take turns, so the last one stands. */
function save(how: "replaceState" | "pushState" = "replaceState"): Promise<boolean> {
  clearTimeout(saveTimer);
  saveTimer = undefined;
  const packing = toFragment(state).catch(() => undefined);
  return (saving = saving.then(async () => {
    const fragment = await packing;
    if (fragment) history[how](null, "", fragment);
    notice.textContent = fragment
      ? ""
      : "This source is too large for a link, so the address holds an earlier state. Copy the text to keep it.";
    return !!fragment;
  }));
}

async function load(): Promise<void> {
  clearTimeout(saveTimer);
  saveTimer = undefined;
  const { hash } = location;
  let problem = "";
  const next = await fromFragment(hash).catch((error: unknown) => {
    const cause = error instanceof OversizedLink ? "too large to open" : "damaged or cut short";
    problem = `This link is ${cause}, so here is the first example instead.`;
    return stateOf(DEFAULT_EXAMPLE);
  });
  if (hash !== location.hash) return;
  notice.textContent = problem;
  open(next);
}

menu.append(...EXAMPLES.map(({ id, title }) => new Option(title, id)));
menu.onchange = () => {
  // Each example is a new entry of the history, so Back returns to what was typed.
  if (saveTimer !== undefined) void save();
  open(stateOf(EXAMPLES[menu.selectedIndex] ?? DEFAULT_EXAMPLE, state.step));
  void save("pushState");
};

copy.onclick = async () => {
  if (!(await save())) return;
  try {
    await navigator.clipboard.writeText(location.href);
    copy.textContent = "Copied";
    setTimeout(() => (copy.textContent = "Copy link"), 2000);
  } catch {
    notice.textContent = "The browser does not allow copying. The link is in the address bar.";
  }
};

addEventListener("hashchange", () => void load());
void load();

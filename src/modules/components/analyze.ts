import { noFacts } from "../../expand/describe-file.js";
import type { Diagnostic, FileFacts, Place } from "../../expand/facts.js";
import { analyzeSource } from "../../expand/source.js";
import { programOf, type ComponentModule } from "./module.js";

/** What `analyzeSource` gives for a file, with the faults that only a component can have. */
export function analyzeModule(module: ComponentModule): FileFacts {
  const program = programOf(module);
  if (!("type" in program)) return { ...noFacts(), diagnostics: [program] };
  const options = { filename: module.syntaxName, program };
  const facts = analyzeSource(module.text, options);
  const diagnostics = [...facts.diagnostics, ...exportsInSetup(module, facts)];
  return { ...facts, diagnostics: diagnostics.sort(byPlace) };
}

function exportsInSetup({ scripts, text }: ComponentModule, facts: FileFacts): Diagnostic[] {
  const setup = scripts.find(({ role }) => role === "setup");
  if (!setup) return [];
  const [start, end] = [placeAt(text, setup.start), placeAt(text, setup.end)];
  const first = facts.generatedExports
    .toSorted(byPlace)
    .find((place) => byPlace(start, place) <= 0 && byPlace(place, end) < 0);
  if (!first) return [];
  const message = `${first.name} cannot be exported: Vue allows no exports in <script setup>. Move the call to a plain <script> in this file, whose names the template sees too, or use enumx alone.`;
  return [{ line: first.line, column: first.column, message }];
}

function placeAt(text: string, offset: number): Place {
  const lines = text.slice(0, offset).split(/\r\n|[\n\r\u2028\u2029]/);
  return { line: lines.length, column: (lines.at(-1) as string).length + 1 };
}

function byPlace(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}

import { emptyModuleInfo } from "../../expand/describe-module.js";
import {
  generatedExportsOf,
  type EnumInfo,
  type GeneratedExportInfo,
  type ModuleInfo,
} from "../../expand/module-info.js";
import { byPlace, placeAt, type Diagnostic, type Place } from "../../syntax/diagnostics.js";
import { analyzeSource } from "../../expand/source.js";
import { programOf, type ComponentModule } from "./module.js";
import type { Script } from "./scripts.js";

/** What `analyzeSource` gives for a file, with the errors that only a component can have. */
export function analyzeModule(module: ComponentModule): ModuleInfo {
  const program = programOf(module);
  if (!("type" in program)) return { ...emptyModuleInfo(), diagnostics: [program] };
  const info = analyzeSource(module.text, { filename: module.syntaxName, program });
  const errors = module.scripts.flatMap((script) => impossibleExport(script, module.text, info));
  return { ...info, diagnostics: [...info.diagnostics, ...errors].sort(byPlace) };
}

/** Reports only the first generated export that the script cannot have: one fix serves them all. */
function impossibleExport(script: Script, text: string, info: ModuleInfo): Diagnostic[] {
  const [start, end] = [placeAt(text, script.start), placeAt(text, script.end)];
  for (const { name, line, column, member, owner } of generatedExportsOf(info).sort(byPlace)) {
    const place = { line, column };
    const isInScript = byPlace(start, place) <= 0 && byPlace(place, end) < 0;
    const reason = isInScript && whyImpossible(member, owner, script);
    if (reason) return [{ ...place, message: `${name} cannot be exported: ${reason}` }];
  }
  return [];
}

function whyImpossible(
  member: GeneratedExportInfo["member"],
  owner: EnumInfo,
  { role }: Script,
): string | undefined {
  if (role === "setup") {
    return "Vue allows no exports in <script setup>. Move the call to a plain <script> in this file, whose names the template sees too, or use enumx alone.";
  }
  const isReadyWithExports = owner.kind !== "block" && owner.exportedAs.length > 0;
  if (role === "frontmatter" && member && member.value === undefined && !isReadyWithExports) {
    return "it gets its value when the frontmatter runs, and Astro runs exports before that. Move the enum, with any additions, to a module.";
  }
  return undefined;
}

/** As `analyzeModule`, but an addition to an imported enum is sure to run only in a module script. */
export function analyzeComponent(component: ComponentModule): ModuleInfo {
  const info = analyzeModule(component);
  const runsOnLoad = (place: Place): boolean =>
    scriptAt(component, offsetOf(component.text, place))?.role === "module";
  const additions = info.additions.map((addition) =>
    addition.target.imported && !runsOnLoad(addition)
      ? { ...addition, unconditional: false }
      : addition,
  );
  return { ...info, additions };
}

export function scriptAt({ scripts }: ComponentModule, offset: number): Script | undefined {
  return scripts.find(({ start, end }) => start <= offset && offset < end);
}

function offsetOf(text: string, { line, column }: Place): number {
  const before = text.split(/(?<=\r(?!\n)|[\n\u2028\u2029])/, line - 1);
  return before.join("").length + column - 1;
}

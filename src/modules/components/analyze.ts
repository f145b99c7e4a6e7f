import { emptyModuleInfo } from "../../expand/describe-module.js";
import type { EnumInfo, ModuleInfo, GeneratedExportInfo } from "../../expand/module-info.js";
import type { Diagnostic, Place } from "../../syntax/diagnostics.js";
import { analyzeSource } from "../../expand/source.js";
import { programOf, type ComponentModule } from "./module.js";
import type { Script } from "./scripts.js";

type Owner = Pick<EnumInfo, "kind" | "exportedAs">;

/** What `analyzeSource` gives for a file, with the faults that only a component can have. */
export function analyzeModule(module: ComponentModule): ModuleInfo {
  const program = programOf(module);
  if (!("type" in program)) return { ...emptyModuleInfo(), diagnostics: [program] };
  const facts = analyzeSource(module.text, { filename: module.syntaxName, program });
  const refused = module.scripts.flatMap((script) => impossibleExport(script, module.text, facts));
  return { ...facts, diagnostics: [...facts.diagnostics, ...refused].sort(byPlace) };
}

/** At most one for a script, since one change mends them all. */
function impossibleExport(script: Script, text: string, facts: ModuleInfo): Diagnostic[] {
  const [start, end] = [placeAt(text, script.start), placeAt(text, script.end)];
  const exports = [
    ...facts.generatedExports.map((fact) => ({ ...fact, owner: facts.enums[fact.enum] as Owner })),
    ...facts.unsettled.flatMap((owner) => owner.generatedExports.map((one) => ({ ...one, owner }))),
  ];
  for (const fact of exports.sort(byPlace)) {
    const isHere = byPlace(start, fact) <= 0 && byPlace(fact, end) < 0;
    const why = isHere && obstacleTo(fact.member, fact.owner, script);
    const { name, line, column } = fact;
    if (why) return [{ line, column, message: `${name} cannot be exported: ${why}` }];
  }
  return [];
}

function obstacleTo(
  member: GeneratedExportInfo["member"],
  owner: Owner,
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

function placeAt(text: string, offset: number): Place {
  const lines = text.slice(0, offset).split(/\r\n|[\n\r\u2028\u2029]/);
  return { line: lines.length, column: (lines.at(-1) as string).length + 1 };
}

function byPlace(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}

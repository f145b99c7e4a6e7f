// The expander: takes every macro call of a file through the steps, and gives the changes to make.
import type * as t from "@babel/types";
import { Diagnostics, type Diagnostic } from "../syntax/diagnostics.js";
import {
  findMacroUses,
  TYPE_NAMES,
  type MacroCall,
  type MacroUses,
  type Signatures,
} from "../syntax/macro-calls.js";
import { isTypeOnly, nameOf } from "../syntax/nodes.js";
import { Tree } from "../syntax/tree.js";
import { inlineGenerated, inlineLocal } from "./inline/local.js";
import { analyzeAddition, checkAcrossCalls } from "./macros/blocks/additions.js";
import { emitAddition } from "./macros/blocks/emit.js";
import { numberAdditions } from "./macros/blocks/numbering.js";
import type { FileContext, FileOptions } from "./macros/context.js";
import { Definitions } from "./macros/enum/definitions.js";
import { emitEnum } from "./macros/enum/emit.js";
import { exportAdditions, planExports } from "./macros/exports/bindings.js";
import { emitExports } from "./macros/exports/emit.js";
import { analyzeCases } from "./macros/match/cases.js";
import { emitBranching } from "./macros/match/emit.js";
import { analyzeMatch } from "./macros/match/match.js";
import type { MatchInfo } from "./module-info.js";
import { Output, type Changes } from "./output/output.js";
import type { Trace } from "./trace.js";

export interface Plan {
  /** Not to be applied if there are diagnostics. */
  changes: Changes;
  diagnostics: Diagnostic[];
  file: FileContext;
  importedMatches: MatchInfo[];
  /** In source order. A call with an error has none. */
  traces: Trace[];
}

const DEFINING = ["members", "options?"];
const ENUM_MACROS = { enumx: DEFINING, flagEnum: DEFINING, blockEnum: DEFINING };
const EXPORT_MACROS = { exportedEnum: DEFINING, exportMembers: ["E"] };
const ADD_MACROS = { add: ["E", "members"], addInBlock: ["E", "block", "names"] };
const MATCH_MACROS = {
  match: ["E", "value", "arms", "fallback?"],
  cases: ["value", "key", "arms", "fallback?"],
};
export const SIGNATURES: Signatures = {
  ...EXPORT_MACROS,
  ...ENUM_MACROS,
  ...ADD_MACROS,
  ...MATCH_MACROS,
};

export function planExpansion(program: t.Program, options: FileOptions): Plan {
  const tree = new Tree(program);
  const diagnostics = new Diagnostics();
  const output = new Output(tree);
  const { calls, imports } = findMacroUses(tree, SIGNATURES, diagnostics);
  const definitions = new Definitions(tree, calls, diagnostics);
  const file: FileContext = { ...options, tree, output, diagnostics, definitions };
  const callsOf = (macros: Signatures): MacroCall[] => calls.filter(({ macro }) => macro in macros);

  // Steps 1 to 3: read, evaluate and check. A call goes through all three before the next begins,
  // because a later call may need its result. The exports come first, since any value may use a
  // binding that they generate, and the matches last, since they need the added members too.
  const exportPlans = planExports(callsOf(EXPORT_MACROS), file);
  const enums = diagnostics.each(callsOf(ENUM_MACROS), (call) => definitions.of(call));
  const additions = diagnostics.each(callsOf(ADD_MACROS), (call) => analyzeAddition(call, file));
  if (checkAcrossCalls(additions, file)) numberAdditions(additions, file);
  for (const plan of exportPlans) exportAdditions(plan, file);
  const importedMatches: MatchInfo[] = [];
  const branchings = diagnostics.each(callsOf(MATCH_MACROS), (call) =>
    call.macro === "match"
      ? analyzeMatch(call, definitions, importedMatches)
      : analyzeCases(call, definitions),
  );

  // Step 4: emit. Matches go in source order, so that one in an arm knows what became of that arm.
  const exportTraces = diagnostics.each(exportPlans, (plan) => emitExports(plan, file));
  const enumTraces = diagnostics.each(enums, (definition) => emitEnum(definition, file));
  const traces = [
    ...exportTraces,
    ...enumTraces,
    ...additions.map((addition) => emitAddition(addition, file)),
    ...branchings.map((branching) => emitBranching(branching, file)),
  ].sort((a, b) => tree.orderOf(a.call.node) - tree.orderOf(b.call.node));
  removeUnusedImports(imports, file);

  // Step 5: inline. It comes last, to see only the uses of an enum that no macro has consumed.
  for (const trace of file.typeChecked ? [] : [...exportTraces, ...enumTraces]) {
    if (trace.kind === "enum") trace.inlined = inlineLocal(trace.definition, trace.edit, file);
    const uses = trace.exports ? inlineGenerated(trace.exports.members, file) : [];
    if (trace.kind === "exportMembers") trace.uses = uses;
  }

  const changes = output.finish();
  return { changes, diagnostics: diagnostics.inSourceOrder(), file, importedMatches, traces };
}

/** An import of macros stays only if a call that is left to run time, or `eval`, can use it. */
function removeUnusedImports(imports: MacroUses["imports"], file: FileContext): void {
  const { tree, output } = file;
  for (const [node, uses] of tree.scope.seenByEval ? [] : imports) {
    if (uses.some((use) => output.isLive(use))) {
      if (file.typeChecked) removeUnusedNames(node, file);
      continue;
    }
    output.remove(node);
    const types = node.type === "ImportDeclaration" ? node.specifiers.flatMap(typeImported) : [];
    if (types.length === 0) continue;
    output.insertTypes(node, "after", `import type { ${types.join(", ")} } from "enumx";`);
  }
}

/** Under `noUnusedLocals`, a type checker refuses the name of a macro whose calls are gone. */
function removeUnusedNames(node: t.Node, { tree, output }: FileContext): void {
  if (node.type !== "ImportDeclaration") return;
  const named = node.specifiers.filter((specifier) => specifier.type === "ImportSpecifier");
  const kept = named.filter(
    (specifier) =>
      isTypeOnly(specifier) ||
      TYPE_NAMES.includes(nameOf(specifier.imported)) ||
      tree.scope.bindings.get(specifier.local.name)?.references.some((use) => output.isLive(use)),
  );
  if (named.length < node.specifiers.length || kept.length === named.length) return;
  const names = kept.map((it) => (isTypeOnly(it) ? "type " : "") + specifierCode(it)).join(", ");
  output.replace(node, "statements", [`import { ${names} } from "${node.source.value}";`]);
}

function typeImported(specifier: t.Node): string[] {
  if (specifier.type !== "ImportSpecifier" || !isTypeOnly(specifier)) return [];
  return TYPE_NAMES.includes(nameOf(specifier.imported)) ? [specifierCode(specifier)] : [];
}

function specifierCode({ imported, local }: t.ImportSpecifier): string {
  return nameOf(imported) === local.name ? local.name : `${nameOf(imported)} as ${local.name}`;
}

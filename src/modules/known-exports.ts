// What importers may take for certain of a module, from one parse of it.
import type * as t from "@babel/types";
import type { FileFacts } from "../expand/facts.js";
import type { Constant } from "../expand/inline/imported.js";
import { mentionsMacro } from "../expand/mentions-macro.js";
import type { Transformed } from "../expand/output/apply-to-text.js";
import { compileSource } from "../expand/source.js";
import { mentionsCondition } from "../expand/syntax/conditional.js";
import { parseProgram } from "../expand/syntax/parse.js";
import { moduleNameOf } from "./name.js";
import { readPublished } from "./published.js";
import { recordOf, type ModuleRecord } from "./record.js";
import { mayBeExpanded } from "./sketch.js";

export interface KnownExports {
  record: ModuleRecord;
  /** By the exported name. */
  constants: Map<string, Constant>;
  /** The exported enums that are not among them, and why. */
  left: [name: string, reason: string][];
  /** Held weakly, for the module's own turn, unless expansion will change its text. */
  program?: WeakRef<t.Program>;
  /** Absent if the module has no macro, or a mistake. */
  expansion?: Transformed;
}

/** A framework puts references in place of such a module's exports. */
const BOUNDARY = /^\s*["']use (client|server|cache)\b/m;

export function readKnownExports(source: string, filename: string): KnownExports {
  const compiled = mentionsMacro(source)
    ? compileSource(source, { filename, moduleName: () => moduleNameOf(filename) })
    : undefined;
  const parsed = compiled ? compiled.program : parseProgram(source, filename);
  const program = parsed && "type" in parsed ? parsed : undefined;
  const facts = compiled?.facts;
  const record = recordOf(program, facts);
  const published = program && mayBeExpanded(source) ? readPublished(program) : undefined;

  const constants = facts ? constantsOf(facts) : new Map<string, Constant>();
  const left = facts ? leftByExpansion(facts) : [];
  for (const known of published?.enums ?? []) {
    for (const name of known.exportedAs) constants.set(name, { known, isPublished: true });
  }
  left.push(...(published?.left ?? []));

  const mayDiffer = whyItMayDiffer(source, facts);
  if (mayDiffer) record.complete = false;
  // Under `"sideEffects": false`, the module would lose its additions with its last reader.
  const adds = (facts && extendsOthers(facts)) || published?.extendsOthers;
  const doubt = mayDiffer ?? (adds && "its module adds to another module's block enum");
  if (doubt) {
    for (const { known } of constants.values()) left.push([known.name, doubt]);
    constants.clear();
  }
  const { expansion } = compiled ?? {};
  const kept = program && !facts ? new WeakRef(program) : undefined;
  return { record, constants, left, expansion, program: kept };
}

function whyItMayDiffer(source: string, facts: FileFacts | undefined): string | undefined {
  if (facts?.diagnostics.length) return "its module has an error";
  if (mentionsCondition(source)) return "its module has an #if comment";
  const boundary = BOUNDARY.exec(source)?.[1];
  return boundary && `its module has "use ${boundary}"`;
}

function constantsOf({ enums, generatedExports, format }: FileFacts): Map<string, Constant> {
  const constants = new Map<string, Constant>();
  for (const known of enums) for (const name of known.exportedAs) constants.set(name, { known });
  for (const { name, enum: index, member } of format === "module" ? generatedExports : []) {
    const [known, value] = [enums[index], member?.value];
    if (known && value !== undefined) constants.set(name, { known, value });
  }
  return constants;
}

function leftByExpansion({ enums, unsettled }: FileFacts): KnownExports["left"] {
  const left: KnownExports["left"] = [];
  for (const { name, reason } of unsettled) left.push([name, reason.message]);
  for (const { name, binding, exportedAs, commonJsExports, topLevel } of enums) {
    if (exportedAs.length > 0 || !topLevel) continue;
    if (commonJsExports.length > 0) left.push([name, "CommonJS exports can be replaced"]);
    else if (binding === undefined) left.push([name, "it is not held in a const"]);
  }
  return left;
}

function extendsOthers({ additions, runtimeChanges }: FileFacts): boolean {
  return [...additions, ...runtimeChanges].some(({ target }) => target.local === undefined);
}

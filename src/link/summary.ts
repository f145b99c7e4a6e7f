// All that the cross-file pass needs to know of one file's text.
import { withoutByteOrderMark } from "../expand/syntax/byte-order-mark.js";
import { mentionsCondition } from "../expand/syntax/conditional.js";
import type { EnumFact, FileFacts } from "../expand/facts.js";
import { mentionsMacro } from "../expand/mentions-macro.js";
import { readModuleRecord, type ModuleRecord } from "../modules/record.js";

/** A framework puts references in place of such a module's exports. */
const BOUNDARY = /^\s*["']use (client|server|cache)\b/m;

export class ModuleSummary {
  readonly enums: EnumFact[] = [];
  readonly record: ModuleRecord;

  constructor(
    readonly file: string,
    readonly source: string,
  ) {
    const facts = mentionsMacro(source)
      ? (require("../expand/source.js") as typeof import("../expand/source.js")).analyzeSource(
          source,
          { filename: file },
        )
      : undefined;
    this.record = readModuleRecord(source, file, facts);
    const mayDiffer = BOUNDARY.test(source) || mentionsCondition(source);
    if (facts?.diagnostics.length || mayDiffer) this.record.complete = false;
    else if (facts && !extendsOthers(facts)) this.enums = facts.enums;
  }

  /** Its exports that are enums or come from another module, those of `export *` aside. */
  leads(): string[] {
    const reexports = [...this.record.exports].filter(([, entry]) => "source" in entry);
    return [
      ...this.enums.flatMap(({ exportedAs }) => exportedAs),
      ...reexports.map(([name]) => name),
    ];
  }

  mayLeadToEnum(): boolean {
    return this.record.stars.length > 0 || this.leads().length > 0;
  }
}

/** Under `"sideEffects": false`, such a module would lose its additions with its last reader. */
function extendsOthers({ additions, runtimeChanges }: FileFacts): boolean {
  return [...additions, ...runtimeChanges].some(({ target }) => target.local === undefined);
}

/** Summaries outlive a build, so that a rebuild parses only what has changed. */
const summaries = new Map<string, ModuleSummary>();

export function summarize(file: string, text: string): ModuleSummary {
  const source = withoutByteOrderMark(text);
  let summary = summaries.get(file);
  if (summary?.source !== source) summaries.set(file, (summary = new ModuleSummary(file, source)));
  return summary;
}

import { withoutByteOrderMark } from "../expand/syntax/byte-order-mark.js";
import type * as Known from "./known-exports.js";
import type { ModuleRecord } from "./record.js";
import { mayDefineEnums, mayExport, sketchModuleRecord } from "./sketch.js";

/** One text of a file. It is parsed only for a question that a look at the text cannot settle. */
export class ModuleSummary {
  readonly mayDefineEnums: boolean;
  readonly sketch: ModuleRecord;
  /** Set once the file has been parsed. */
  parsed?: Known.KnownExports;

  constructor(
    readonly file: string,
    readonly source: string,
  ) {
    this.mayDefineEnums = mayDefineEnums(source);
    this.sketch = sketchModuleRecord(source);
  }

  get known(): Known.KnownExports {
    return (this.parsed ??= (require("./known-exports.js") as typeof Known).readKnownExports(
      this.source,
      this.file,
    ));
  }

  get record(): ModuleRecord {
    return this.known.record;
  }

  get mayLeadToEnum(): boolean {
    return this.mayDefineEnums || this.sketch.stars.length > 0 || this.sketch.exports.size > 0;
  }

  /** Its exports that are constants or may come from another module, those of `export *` aside. */
  leads(): string[] {
    const own = this.mayDefineEnums ? this.known.constants.keys() : [];
    return [...own, ...this.sketch.exports.keys()];
  }

  mayExport(name: string): boolean {
    return this.mayDefineEnums || mayExport(this.source, name);
  }
}

/** Summaries outlive a build, so that a rebuild parses only what has changed. */
const summaries = new Map<string, ModuleSummary>();

export function summarize(file: string, text: string): ModuleSummary {
  const source = withoutByteOrderMark(text);
  let summary = summaries.get(file);
  if (summary?.source !== source) summaries.set(file, (summary = new ModuleSummary(file, source)));
  return summary;
}

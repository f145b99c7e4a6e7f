import { withoutByteOrderMark } from "../syntax/byte-order-mark.js";
import { mentionsCondition } from "../syntax/conditional.js";
import { parseProgram } from "../syntax/parse.js";
import { Tree } from "../syntax/tree.js";
import { readDefinitions, type ExportedEnums } from "./definitions.js";
import { linkingStatements, mayBeExpanded, mayExport } from "./prefilter.js";
import { readModuleRecord, recordOf, type ModuleRecord } from "./record.js";

/** A framework puts references in place of such a module's exports. */
const BOUNDARY = /^use (client|server|cache)\b/;

/** The text of one module, parsed once and only as far as the questions about it require. */
export class Module {
  readonly source: string;
  private parsed?: { tree?: Tree };
  private fullRecord?: ModuleRecord;
  private partialRecord?: ModuleRecord;
  private definitions?: ExportedEnums;

  constructor(
    /** Its path, or its id in a bundler. */
    readonly file: string,
    text: string,
    /** A name whose extension picks the syntax. */
    readonly syntaxName = file,
  ) {
    this.source = withoutByteOrderMark(text);
  }

  /** Undefined if the module does not parse. */
  get tree(): Tree | undefined {
    if (!this.parsed) {
      const program = parseProgram(this.source, this.syntaxName);
      this.parsed = { tree: "type" in program ? new Tree(program) : undefined };
    }
    return this.parsed.tree;
  }

  get record(): ModuleRecord {
    if (!this.fullRecord) {
      this.fullRecord = recordOf(this.tree?.program);
      if (this.whyExportsMayChange) this.fullRecord.complete = false;
    }
    return this.fullRecord;
  }

  /** As `record`, at a part of the cost, but without the exports that the module declares. */
  get links(): ModuleRecord {
    if (!this.partialRecord) {
      const statements = this.parsed ? undefined : linkingStatements(this.source);
      const partial = statements !== undefined && readModuleRecord(statements, this.syntaxName);
      this.partialRecord = partial && (partial.complete || !statements) ? partial : this.record;
    }
    return this.partialRecord;
  }

  /** The enums that expansion has defined in it. */
  get enums(): ExportedEnums {
    return (this.definitions ??= readDefinitions(
      mayBeExpanded(this.source) ? this.tree : undefined,
    ));
  }

  /** Why a later tool may still give the module other exports than its text shows. */
  get whyExportsMayChange(): string | undefined {
    if (mentionsCondition(this.source)) return "has an #if comment";
    const directives = this.tree?.program.directives.map(({ value }) => value.value);
    const boundary = directives?.find((directive) => BOUNDARY.test(directive));
    return boundary && `has "${boundary}"`;
  }

  mayExport(name: string): boolean {
    return mayExport(this.source, name);
  }
}

import type * as t from "@babel/types";
import { basename } from "node:path";
import { isSettled, type ModuleInfo, type SettledEnumInfo } from "../expand/module-info.js";
import { emptyModuleInfo } from "../expand/describe-module.js";
import { analyzeSource } from "../expand/source.js";
import { withoutByteOrderMark, mentionsMacro } from "../syntax/source-text.js";
import { mentionsCondition } from "../syntax/conditional.js";
import type { Diagnostic } from "../syntax/diagnostics.js";
import { parseProgram } from "../syntax/parse.js";
import { Tree } from "../syntax/tree.js";
import { analyzeComponent } from "./components/analyze.js";
import { programOf, type ComponentModule } from "./components/module.js";
import { readDefinitions, type ExportedEnums } from "./definitions/read.js";
import { problemAt, type Problem } from "./files/problem.js";
import { linkingStatements, mayBeExpanded, mayExport } from "./prefilter.js";
import { recordOf, type ModuleRecord } from "./record.js";

/** A framework puts references in place of such a module's exports. */
const BOUNDARY = /^use (client|server|cache)\b/;

/** One module, parsed once, and only as far as the questions about it require. */
export class Module {
  /** For a component, with blanks in place of all but this module's scripts. */
  readonly text: string;
  private readonly cache: {
    parsed?: t.Program | Diagnostic;
    tree?: Tree;
    record?: ModuleRecord;
    links?: ModuleRecord;
    info?: ModuleInfo;
    definitions?: ExportedEnums;
  } = {};

  constructor(
    /** Its path, or its id in a bundler. */
    readonly file: string,
    text: string,
    /** A name whose extension picks the syntax. */
    readonly syntaxName = file,
    readonly component?: ComponentModule,
    /** A faster parser. Where it gives undefined, Babel's is used. */
    private readonly parse?: (text: string) => t.Program | undefined,
  ) {
    this.text = withoutByteOrderMark(text);
  }

  get syntaxError(): Diagnostic | undefined {
    return "type" in this.parsed ? undefined : this.parsed;
  }

  /** Undefined after a syntax error. */
  get tree(): Tree | undefined {
    return "type" in this.parsed ? (this.cache.tree ??= new Tree(this.parsed)) : undefined;
  }

  /** Its imports and exports, with those that its macros will generate. */
  get record(): ModuleRecord {
    return (this.cache.record ??= this.readRecord());
  }

  /** As `record`, at a fraction of the cost, but without the exports that the module declares. */
  get links(): ModuleRecord {
    if (!this.cache.links) {
      const text = this.cache.parsed ? undefined : linkingStatements(this.text);
      const part =
        text === undefined
          ? this
          : new Module(this.file, text, this.syntaxName, undefined, this.parse);
      this.cache.links = recordOf(part.tree ?? this.tree);
    }
    return this.cache.links;
  }

  /** What the expander makes of its macro calls. */
  get info(): ModuleInfo {
    return (this.cache.info ??= this.analyze());
  }

  /** The mistakes in its macro calls, or its syntax error. */
  get problems(): Problem[] {
    return this.info.diagnostics.map((at) => problemAt("error", this.file, at, at.message));
  }

  /** The enums that an earlier expansion has defined in it. */
  get definitions(): ExportedEnums {
    this.cache.definitions ??= readDefinitions(mayBeExpanded(this.text) ? this.tree : undefined);
    return this.cache.definitions;
  }

  /** Why a later tool may still give the module other exports than its text shows. */
  get whyExportsMayChange(): string | undefined {
    if (mentionsCondition(this.text)) return "has an #if comment";
    const directives = this.tree?.program.directives.map(({ value }) => value.value);
    const boundary = directives?.find((directive) => BOUNDARY.test(directive));
    return boundary && `has "${boundary}"`;
  }

  mayExport(name: string): boolean {
    return mentionsMacro(this.text) || mayExport(this.text, name);
  }

  enumExportedAs(name: string): SettledEnumInfo | undefined {
    return this.info.enums
      .filter(isSettled)
      .find(
        ({ exportedAs, commonJsExports }) =>
          exportedAs.includes(name) || commonJsExports.includes(name),
      );
  }

  /** The enum that `keys` lead to from an export: none, or the name of its type handle. */
  enumAt(name: string, keys: string[]): SettledEnumInfo | undefined {
    const found = this.enumExportedAs(name);
    const isEnum = keys.length === 0 || (keys.length === 1 && keys[0] === found?.typeName);
    return isEnum ? found : undefined;
  }

  private get parsed(): t.Program | Diagnostic {
    const { cache, component, text, syntaxName } = this;
    return (cache.parsed ??= component
      ? programOf(component)
      : (this.parse?.(text) ?? parseProgram(text, syntaxName)));
  }

  private analyze(): ModuleInfo {
    if (this.component) return analyzeComponent(this.component);
    if (!this.text.includes("enumx")) {
      return { ...emptyModuleInfo(), diagnostics: this.syntaxError ? [this.syntaxError] : [] };
    }
    const program = "type" in this.parsed ? this.parsed : undefined;
    return analyzeSource(this.text, { filename: this.syntaxName, program });
  }

  private readRecord(): ModuleRecord {
    const record = recordOf(this.tree);
    if (!mentionsMacro(this.text)) return record;
    const { enums, format } = this.info;
    for (const { exportedAs, binding, generatedExports } of enums) {
      for (const name of exportedAs) record.exports.set(name, { local: binding });
      for (const { name } of generatedExports) record.exports.set(name, { local: name });
    }
    if (format !== "commonjs" || this.component) return record;
    for (const { commonJsExports, binding } of enums.filter(isSettled)) {
      for (const name of commonJsExports) record.exports.set(name, { local: binding });
    }
    // To an ES module, the default export of a CommonJS one is its `exports`.
    if (!record.exports.has("default")) {
      record.exports.set("default", { source: `./${basename(this.file)}`, path: [] });
    }
    return record;
  }
}

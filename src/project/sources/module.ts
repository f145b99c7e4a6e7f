// One file of the project. It is parsed only as far as the questions about it require.
import { basename } from "node:path";
import type { EnumInfo, ModuleInfo } from "../../expand/module-info.js";
import type { Diagnostic } from "../../syntax/diagnostics.js";
import { mentionsMacro } from "../../syntax/macro-sources.js";
import { analyzeSource } from "../../expand/source.js";
import { parseProgram } from "../../syntax/parse.js";
import type { Value } from "../../model/enum.js";
import { memberPath } from "../../model/wording.js";
import { COMPONENT_FILE } from "../../modules/components/frameworks.js";
import { modulesOf, programOf, type ComponentModule } from "../../modules/components/module.js";
import { readModuleRecord, type ModuleRecord } from "../../modules/record.js";
import { remember } from "../../modules/remember.js";
import { problemAt, type Problem } from "../../modules/files/problem.js";
import { analyzeComponent } from "./component.js";
import { syntaxOf, type Syntax } from "./syntax.js";

const LIBRARY = /["']enumx["']/;
const CHANGING_FUNCTION = /\b(add|addInBlock|addBlocks|setBlockLength)\b/;
const PROBE = "enumx$probe";

/** Whether the text could define an enum or change one. */
export function mayConcernEnums(text: string): boolean {
  return mentionsMacro(text) || (LIBRARY.test(text) && CHANGING_FUNCTION.test(text));
}

export function mayDeclareEnum(text: string): boolean {
  return /\bdeclare\s+enum\b/.test(text);
}

/** `text` is that of the whole file. */
export function modulesInFile(file: string, text: string): SourceModule[] {
  if (!COMPONENT_FILE.test(file)) return [new SourceModule(file, text)];
  return modulesOf(text, file).map((part) => new SourceModule(file, part.text, part));
}

export class SourceModule {
  private analysis?: ModuleInfo;
  private parsed?: Syntax | Diagnostic;
  private links?: ModuleRecord;
  private readonly integers = new Map<string, { value?: Value }>();

  constructor(
    readonly file: string,
    /** For a component, with blanks in place of all but this module's scripts. */
    readonly text: string,
    readonly component?: ComponentModule,
  ) {}

  /** A name whose extension picks the syntax. */
  get syntaxName(): string {
    return this.component?.syntaxName ?? this.file;
  }

  get isImportable(): boolean {
    return this.component?.scripts[0]?.role !== "client";
  }

  get facts(): ModuleInfo {
    return (this.analysis ??= this.component
      ? analyzeComponent(this.component)
      : analyzeSource(this.text, { filename: this.file }));
  }

  /** The syntax error, if it has one. */
  get syntax(): Syntax | Diagnostic {
    const { component, text, file } = this;
    return (this.parsed ??= syntaxOf(component ? programOf(component) : parseProgram(text, file)));
  }

  get problems(): Problem[] {
    return this.facts.diagnostics.map((at) => problemAt("error", this.file, at, at.message));
  }

  get record(): ModuleRecord {
    return (this.links ??= this.readRecord());
  }

  enumExportedAs(name: string): EnumInfo | undefined {
    return this.facts.enums.find(
      ({ exportedAs, commonJsExports }) =>
        exportedAs.includes(name) || commonJsExports.includes(name),
    );
  }

  /** The enum that `keys` lead to from an export: none, or the name of its type handle. */
  enumAt(name: string, keys: string[]): EnumInfo | undefined {
    const fact = this.enumExportedAs(name);
    return keys.length === 0 || (keys.length === 1 && keys[0] === fact?.typeName)
      ? fact
      : undefined;
  }

  /** The build-time integer in a top-level binding, or in the part of it that `keys` lead to. */
  integerIn(local: string, keys: string[]): Value | undefined {
    const expression = keys.reduce(memberPath, local);
    return remember(this.integers, expression, () => {
      // As the value of a member, it goes through the evaluator that the build uses.
      const probe = `import { enumx as ${PROBE} } from "enumx/macro";
        ${PROBE}({ value: ${expression} }, { name: "${PROBE}", base: "Int128" });`;
      const { enums } = analyzeSource(`${this.text}\n;${probe}`, { filename: this.syntaxName });
      return { value: enums.find(({ name }) => name === PROBE)?.members[0]?.value };
    }).value;
  }

  private readRecord(): ModuleRecord {
    const facts = mentionsMacro(this.text) ? this.facts : undefined;
    const record = readModuleRecord(this.text, this.syntaxName, facts);
    if (facts?.format !== "commonjs" || this.component) return record;
    for (const { commonJsExports, binding } of facts.enums) {
      for (const name of commonJsExports) record.exports.set(name, { local: binding });
    }
    // To an ES module, the default export of a CommonJS one is its `exports`.
    if (!record.exports.has("default")) {
      record.exports.set("default", { source: `./${basename(this.file)}`, path: [] });
    }
    return record;
  }
}

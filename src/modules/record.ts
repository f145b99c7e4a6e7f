// What a file imports and exports, read without building a syntax tree in JavaScript.
import { runInThisContext } from "node:vm";
import type { StaticExportEntry, StaticImportEntry } from "oxc-parser";
import type { FileFacts, ImportedName } from "../expand/facts.js";

/** An export that the file itself defines. An anonymous default or a type has no `local`. */
interface OwnExport {
  local: string | undefined;
}

export interface ModuleRecord {
  /** By the binding's name; types are left out. */
  imports: Map<string, ImportedName>;
  /** By the exported name. */
  exports: Map<string, OwnExport | ImportedName>;
  /** The sources of `export *`. */
  stars: string[];
  /** False if the exports may be other than listed, as in CommonJS or after a syntax error. */
  complete: boolean;
}

type Parser = typeof import("oxc-parser");
let parser: Parser | undefined;

/** With Node's own `require`: the parser is an ES module, which Jest's cannot load. */
function loadParser(): Parser {
  const outerProcess = runInThisContext("globalThis.process") as typeof process;
  return outerProcess.getBuiltinModule("node:module").createRequire(__filename)(
    "oxc-parser",
  ) as Parser;
}

/** With `facts`, the record has the exports that the macros generate too. */
export function readModuleRecord(
  source: string,
  filename: string,
  facts?: FileFacts,
): ModuleRecord {
  const { parseSync } = (parser ??= loadParser());
  const { module, errors } = parseSync(filename, source, {
    lang: /\.[cm]?ts$/.test(filename) ? "ts" : filename.endsWith(".tsx") ? "tsx" : "jsx",
    astType: "js",
  });
  const record: ModuleRecord = {
    imports: new Map(),
    exports: new Map(),
    stars: [],
    complete: module.hasModuleSyntax && errors.length === 0,
  };

  // `import defer` and import attributes change what an import does, so it is not followed.
  const unusual = new Set<string>();
  for (const { start, end, moduleRequest, entries } of module.staticImports) {
    if (/^import\s+defer\s*\*|\}\s*;?$/.test(source.slice(start, end))) {
      unusual.add(moduleRequest.value);
      continue;
    }
    for (const entry of entries) {
      const path = importedPath(entry);
      if (path) record.imports.set(entry.localName.value, { source: moduleRequest.value, path });
    }
  }
  for (const { end, entries } of module.staticExports) {
    for (const entry of entries) {
      addExport(record, entry);
      const request = entry.moduleRequest;
      if (request && (unusual.has(request.value) || source.slice(request.end, end).includes("{"))) {
        record.complete = false;
      }
    }
  }

  for (const { exportedAs, binding } of facts?.enums ?? []) {
    for (const name of exportedAs) record.exports.set(name, { local: binding });
  }
  for (const { name } of facts?.generatedExports ?? []) record.exports.set(name, { local: name });
  return record;
}

function importedPath({ importName, isType }: StaticImportEntry): string[] | undefined {
  const kind: string = importName.kind;
  if (isType || kind === "Source") return undefined;
  return kind === "NamespaceObject" ? [] : [importName.name ?? "default"];
}

function addExport(record: ModuleRecord, entry: StaticExportEntry): void {
  const kind: string = entry.importName.kind;
  const source = entry.moduleRequest?.value;
  if (source !== undefined && kind === "AllButDefault") {
    if (!entry.isType) record.stars.push(source);
    return;
  }

  const name = entry.exportName.name ?? "default";
  if (entry.isType || kind === "Source") {
    // It hides the same name in `export *`, but not a value of this file.
    if (!record.exports.has(name)) record.exports.set(name, { local: undefined });
  } else if (source !== undefined) {
    const path = kind === "All" ? [] : [entry.importName.name ?? "default"];
    record.exports.set(name, { source, path });
  } else {
    // The parser has linked `export { imported }` already, but not `export default imported`.
    const local = entry.localName.name ?? undefined;
    const imported = local === undefined ? undefined : record.imports.get(local);
    record.exports.set(name, imported ?? { local });
  }
}

// What a file imports and exports.
import type * as t from "@babel/types";
import type { ModuleInfo } from "../expand/module-info.js";
import type { ImportedName } from "../syntax/imports.js";
import { declaredBy } from "../syntax/declarations.js";
import { identifiersIn, isTypeOnly, nameOf } from "../syntax/nodes.js";
import { parseProgram } from "../syntax/parse.js";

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

export function readModuleRecord(
  source: string,
  filename: string,
  facts?: ModuleInfo,
): ModuleRecord {
  const program = parseProgram(source, filename);
  return recordOf("type" in program ? program : undefined, facts);
}

/** With `facts`, the record has the exports that the macros generate too. */
export function recordOf(program: t.Program | undefined, facts?: ModuleInfo): ModuleRecord {
  const statements = program?.body ?? [];
  const record: ModuleRecord = {
    imports: new Map(),
    exports: new Map(),
    stars: [],
    complete: statements.some(({ type }) => /^(Import|Export\w+)Declaration$/.test(type)),
  };

  const unusual = new Set<ImportedName>();
  for (const statement of statements) {
    if (statement.type !== "ImportDeclaration" || isTypeOnly(statement)) continue;
    for (const specifier of statement.specifiers.filter((node) => !isTypeOnly(node))) {
      const imported = { source: statement.source.value, path: importedPath(specifier) };
      record.imports.set(specifier.local.name, imported);
      if (isUnusual(statement)) unusual.add(imported);
    }
  }
  for (const statement of statements) addExports(record, statement);
  for (const entry of record.exports.values()) {
    if ("source" in entry && unusual.has(entry)) record.complete = false;
  }

  const { enums = [], unsettled = [] } = facts ?? {};
  for (const { exportedAs, binding } of [...enums, ...unsettled]) {
    for (const name of exportedAs) record.exports.set(name, { local: binding });
  }
  for (const holder of [facts, ...unsettled]) {
    for (const { name } of holder?.generatedExports ?? [])
      record.exports.set(name, { local: name });
  }
  return record;
}

/** `import defer` and import attributes change what an import does. */
function isUnusual(statement: t.Node): boolean {
  const { attributes, phase } = statement as t.ImportDeclaration;
  return !!attributes?.length || !!phase;
}

function importedPath(specifier: t.Node): string[] {
  if (specifier.type === "ImportSpecifier") return [nameOf(specifier.imported)];
  if (specifier.type === "ExportSpecifier") return [nameOf(specifier.local)];
  return specifier.type.endsWith("DefaultSpecifier") ? ["default"] : [];
}

function addExports(record: ModuleRecord, statement: t.Node): void {
  const addValue = (name: string, local: string | undefined): void => {
    const imported = local === undefined ? undefined : record.imports.get(local);
    record.exports.set(name, imported ?? { local });
  };
  // A type hides the same name in `export *`, but not a value of this file.
  const addType = (name: string): void => {
    if (!record.exports.has(name)) addValue(name, undefined);
  };
  const idsOf = (node?: t.Node | null): t.Identifier[] =>
    node && "id" in node ? identifiersIn(node.id ?? null) : [];

  switch (statement.type) {
    case "ExportAllDeclaration":
      if (!isTypeOnly(statement)) record.stars.push(statement.source.value);
      break;
    case "ExportDefaultDeclaration": {
      const { declaration } = statement;
      const [id] = declaration.type === "Identifier" ? [declaration] : declaredBy(declaration);
      return addValue("default", id?.name);
    }
    case "ExportNamedDeclaration": {
      const { declaration, specifiers, source } = statement;
      for (const { name } of idsOf(declaration)) addType(name);
      for (const { name } of declaredBy(statement)) addValue(name, name);
      for (const specifier of specifiers) {
        const [name, path] = [nameOf(specifier.exported), importedPath(specifier)];
        if (isTypeOnly(statement) || isTypeOnly(specifier)) addType(name);
        else if (source) record.exports.set(name, { source: source.value, path });
        else addValue(name, path[0]);
      }
      break;
    }
    case "TSImportEqualsDeclaration":
      if (statement.isExport) addValue(statement.id.name, statement.id.name);
      return;
    case "TSExportAssignment":
      record.complete = false;
      return;
    default:
      return;
  }
  if (isUnusual(statement)) record.complete = false;
}

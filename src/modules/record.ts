// A module's imports and exports by name, as following a name from module to module needs them.
import type * as t from "@babel/types";
import { declaredBy } from "../syntax/declarations.js";
import type { ImportedName } from "../syntax/imports.js";
import { moduleEntries } from "../syntax/module-entries.js";
import type { Tree } from "../syntax/tree.js";

/** An export that the module itself defines. An anonymous default or a type has no `local`. */
interface OwnExport {
  local: string | undefined;
}

export interface ModuleRecord {
  /** By the binding's name; types, `import defer` and imports with attributes are left out. */
  imports: Map<string, ImportedName>;
  /** By the exported name. */
  exports: Map<string, OwnExport | ImportedName>;
  /** The sources of `export *`. */
  stars: string[];
  /** False if the exports may be other than listed, as in CommonJS or after a syntax error. */
  complete: boolean;
}

/** Without a tree, the record is empty and not complete. */
export function recordOf(tree: Tree | undefined): ModuleRecord {
  const { imports = [], exports = [], stars = [] } = tree ? moduleEntries(tree) : {};
  const body = tree?.program.body ?? [];
  const complete =
    body.some(({ type }) => /^(Import|Export\w+)Declaration$/.test(type)) &&
    !body.some(
      (node) =>
        node.type === "TSExportAssignment" || (node.type.startsWith("Export") && isUnusual(node)),
    );
  const record: ModuleRecord = { imports: new Map(), exports: new Map(), stars: [], complete };
  for (const star of stars) if (!isUnusual(star)) record.stars.push(star.source.value);

  const unusual = new Set<string | undefined>();
  for (const { local, imported, statement } of imports) {
    if (isUnusual(statement)) unusual.add(local.name);
    else if (statement.type === "ImportDeclaration") record.imports.set(local.name, imported);
  }
  for (const { name, node, value, imported } of exports) {
    const local = value && (value.type === "Identifier" ? value : declaredBy(value)[0])?.name;
    if (unusual.has(local)) record.complete = false;
    // A type hides the same name in `export *`, but not a value of this module.
    if (!value && !imported && record.exports.has(name)) continue;
    const followed = imported && !isUnusual(tree?.parentOf(node) ?? node) ? imported : undefined;
    record.exports.set(name, followed ?? record.imports.get(local ?? "") ?? { local });
  }
  return record;
}

/** `import defer` and import attributes change what an import does. */
function isUnusual(statement: t.Node): boolean {
  const { attributes, phase } = statement as t.ImportDeclaration;
  return !!attributes?.length || !!phase;
}

// The one reader of `import` and `export` statements, and of assignments to CommonJS's exports.
import type * as t from "@babel/types";
import { declaredBy } from "./declarations.js";
import { importOf, importedPath, type ImportedName } from "./imports.js";
import { identifiersIn, isTypeOnly, keyOf, nameOf, unwrap } from "./nodes.js";
import type { Tree } from "./tree.js";
import { accessOn } from "./uses.js";

export interface ImportEntry {
  local: t.Identifier;
  imported: ImportedName;
  /** The specifier, or the whole of `import x = require("…")`. */
  node: t.Node;
  statement: t.Statement;
}

export interface ExportEntry {
  name: string;
  node: t.Node;
  /** The identifier or expression that is exported; absent for a re-export. */
  value?: t.Node;
  /** What a re-export takes from another module. */
  imported?: ImportedName;
  /** It exists only for the type checker. */
  isType?: boolean;
  commonJs?: boolean;
}

export interface ModuleEntries {
  /** Those of types are left out. */
  imports: ImportEntry[];
  exports: ExportEntry[];
  stars: t.ExportAllDeclaration[];
}

export function moduleEntries(tree: Tree): ModuleEntries {
  const { body } = tree.program;
  const stars = body.filter((node) => node.type === "ExportAllDeclaration");
  return {
    imports: body.flatMap((statement) => importsOf(tree, statement)),
    exports: body.flatMap(exportsOf),
    stars: stars.filter((node) => !isTypeOnly(node)),
  };
}

export interface WrittenExports {
  list: ExportEntry[];
  /** `module.exports = …` or `export = …`, which discards what is on `exports`. */
  replacement?: t.Node;
}

/** The values that the source itself exports, as an ES module or as CommonJS. */
export function writtenExports(tree: Tree): WrittenExports {
  const { body } = tree.program;
  const list = body.flatMap(exportsOf).filter(({ isType }) => !isType);
  let replacement: t.Node | undefined = body.find(({ type }) => type === "TSExportAssignment");

  const moduleExports = (tree.globals.get("module") ?? [])
    .map((reference) => accessOn(tree, reference))
    .filter((access) => access !== undefined && keyOf(access) === "exports") as t.Node[];
  for (const object of [...(tree.globals.get("exports") ?? []), ...moduleExports]) {
    const access = accessOn(tree, object);
    const { parent, slot } = tree.contextOf(access ?? object);
    if (parent.type !== "AssignmentExpression" || slot !== "left") continue;
    const value = unwrap(parent.right);
    if (!access) replacement ??= parent;
    const properties = !access && value.type === "ObjectExpression" ? value.properties : [];
    for (const node of access ? [access] : properties) {
      const name = keyOf(node);
      const exported = node.type === "ObjectProperty" ? unwrap(node.value) : value;
      if (name !== undefined) list.push({ name, node, value: exported, commonJs: true });
    }
  }
  return { list, replacement };
}

function importsOf(tree: Tree, statement: t.Statement): ImportEntry[] {
  if (isTypeOnly(statement)) return [];
  const entry = (node: t.Node, local: t.Identifier): ImportEntry | [] => {
    const imported = importOf(tree, node);
    return imported && !isTypeOnly(node) ? { local, imported, node, statement } : [];
  };
  if (statement.type === "TSImportEqualsDeclaration")
    return [entry(statement, statement.id)].flat();
  if (statement.type !== "ImportDeclaration") return [];
  return statement.specifiers.flatMap((node) => entry(node, node.local));
}

function exportsOf(statement: t.Statement): ExportEntry[] {
  if (statement.type === "ExportDefaultDeclaration") {
    return [{ name: "default", node: statement, value: unwrap(statement.declaration) }];
  }
  if (statement.type === "TSImportEqualsDeclaration" && statement.isExport) {
    return [{ name: statement.id.name, node: statement.id, value: statement.id }];
  }
  if (statement.type !== "ExportNamedDeclaration") return [];
  const { declaration, specifiers, source } = statement;
  if (declaration) {
    const values = declaredBy(statement);
    // Babel marks `export declare enum` as a type export, but an adopted one is a value.
    const isType = isTypeOnly(statement) && declaration.type !== "TSEnumDeclaration";
    const types = values.length === 0 && "id" in declaration ? identifiersIn(declaration.id) : [];
    return [
      ...values.map((id) => ({ name: id.name, node: id, value: id, isType })),
      ...types.map((id) => ({ name: id.name, node: id, isType: true })),
    ];
  }
  return specifiers.map((node) => {
    const name = nameOf(node.exported);
    if (isTypeOnly(statement) || isTypeOnly(node)) return { name, node, isType: true };
    if (!source) return { name, node, value: (node as t.ExportSpecifier).local };
    return { name, node, imported: { source: source.value, path: importedPath(node) } };
  });
}

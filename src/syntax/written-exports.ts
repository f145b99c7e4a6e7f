import type * as t from "@babel/types";
import { declaredBy } from "./declarations.js";
import { isTypeOnly, keyOf, nameOf, unwrap } from "./nodes.js";
import type { Tree } from "./tree.js";
import { accessOn } from "./uses.js";

export interface WrittenExport {
  name: string;
  node: t.Node;
  /** The identifier or expression that is exported; absent for a re-export. */
  value?: t.Node;
  commonJs: boolean;
}

export interface WrittenExports {
  list: WrittenExport[];
  /** `module.exports = …` or `export = …`, which discards what is on `exports`. */
  replacement?: t.Node;
}

/** The value exports that the source itself has. */
export function writtenExports(tree: Tree): WrittenExports {
  const result: WrittenExports = { list: tree.program.body.flatMap(moduleExportsOf) };
  result.replacement = tree.program.body.find(({ type }) => type === "TSExportAssignment");

  const moduleExports = (tree.globals.get("module") ?? [])
    .map((reference) => accessOn(tree, reference))
    .filter((access) => access !== undefined && keyOf(access) === "exports") as t.Node[];
  for (const object of [...(tree.globals.get("exports") ?? []), ...moduleExports]) {
    const access = accessOn(tree, object);
    const { parent, slot } = tree.contextOf(access ?? object);
    if (parent.type !== "AssignmentExpression" || slot !== "left") continue;
    const value = unwrap(parent.right);
    if (!access) result.replacement ??= parent;
    const properties = !access && value.type === "ObjectExpression" ? value.properties : [];
    for (const node of access ? [access] : properties) {
      const name = keyOf(node);
      const exported = node.type === "ObjectProperty" ? unwrap(node.value) : value;
      if (name !== undefined) result.list.push({ name, node, value: exported, commonJs: true });
    }
  }
  return result;
}

function moduleExportsOf(statement: t.Node): WrittenExport[] {
  if (statement.type === "ExportDefaultDeclaration") {
    const value = unwrap(statement.declaration);
    return [{ name: "default", node: statement, value, commonJs: false }];
  }
  if (statement.type !== "ExportNamedDeclaration") return [];
  // Babel marks `export declare enum` as a type export, but an adopted one is a value.
  const { declaration, specifiers, source } = statement;
  if (isTypeOnly(statement) && declaration?.type !== "TSEnumDeclaration") return [];
  return [
    ...declaredBy(statement).map((id) => ({ name: id.name, node: id, value: id, commonJs: false })),
    ...specifiers
      .filter((node) => !isTypeOnly(node))
      .map((node) => ({
        name: nameOf(node.exported),
        node,
        value: node.type === "ExportSpecifier" && !source ? node.local : undefined,
        commonJs: false,
      })),
  ];
}

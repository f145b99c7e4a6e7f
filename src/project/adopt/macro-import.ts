// Adds the import of `enumx` to a module, in the form that the module already uses.
import type * as t from "@babel/types";
import { MACRO_SOURCES } from "../../syntax/source-text.js";
import { formatOf } from "../../syntax/imports.js";
import { isTypeOnly, nameOf } from "../../syntax/nodes.js";
import { lookUp } from "../../syntax/scope.js";
import type { Tree } from "../../syntax/tree.js";
import { writtenExports } from "../../syntax/module-entries.js";
import { scriptAt } from "../../modules/components/analyze.js";
import type { Module } from "../../modules/module.js";
import { macroUsesIn } from "../typescript-enums.js";
import type { Repository } from "./repository.js";
import { insertion, type TextEdit } from "./edits.js";
import { placeImport, sortsBefore } from "./import-order.js";
import type { Style } from "./style.js";

type ImportForm = "import" | "import =" | "require";

/** Whether the file is a script, which any import would turn into a module. */
export function isScript({ file, component }: Module, { program: { body } }: Tree): boolean {
  if (component || /\.[cm]ts$/.test(file)) return false;
  return !body.some((node) => isModuleSyntax(node) || isTypeScriptCommonJs(node));
}

function isModuleSyntax({ type }: t.Node): boolean {
  return /^(Import|Export\w+)Declaration$/.test(type);
}

function isTypeScriptCommonJs(node: t.Node): boolean {
  if (node.type !== "TSImportEqualsDeclaration") return node.type === "TSExportAssignment";
  return node.moduleReference.type === "TSExternalModuleReference";
}

function importFormOf({ file, component }: Module, tree: Tree): ImportForm {
  if (component) return "import";
  // A bundler takes a file with an import declaration for an ES module, without `module.exports`.
  const { list, replacement } = writtenExports(tree);
  if (list.some(({ commonJs }) => commonJs) || replacement?.type === "AssignmentExpression")
    return "require";
  if (formatOf(tree.program) === "module") return "import";
  return tree.program.body.some(isTypeScriptCommonJs) || file.endsWith(".cts")
    ? "import ="
    : "import";
}

/** The name by which `declarations` can all reach `enumx`, and any edit needed to import it. */
export function macroImportFor(
  module: Module,
  declarations: t.Node[],
  repository: Repository,
  style: Style,
): { callee: string; edits: TextEdit[] } {
  const tree = module.tree as Tree;
  const form = importFormOf(module, tree);
  for (const [binding, macro] of macroUsesIn(tree).bindings) {
    const { name } = binding.id;
    const isVisible = (node: t.Node): boolean =>
      lookUp(tree.scopeOf(node), name).binding === binding;
    if (binding.scope !== tree.scope || !declarations.every(isVisible)) continue;
    if (macro === undefined) return { callee: `${name}.enumx`, edits: [] };
    if (macro === "enumx") return { callee: name, edits: [] };
  }

  let local = "enumx";
  for (let n = 2; tree.names.has(local); n++) local = `enumx${n}`;
  const source = `${style.quote}enumx/macro${style.quote}`;
  const named = local === "enumx" ? local : `enumx${form === "import" ? " as" : ":"} ${local}`;
  const code =
    form === "import"
      ? `import { ${named} } from ${source}`
      : form === "require"
        ? `const { ${named} } = require(${source})`
        : `import ${local} = require(${source})`;
  const statements = statementsAround(module, tree, declarations);
  const siblings = (statements.findLast(isMacroImport)?.specifiers ?? []).filter(
    (node) => node.type === "ImportSpecifier",
  );
  const next = siblings.find(({ imported }) => sortsBefore("enumx", nameOf(imported)));
  const last = siblings.at(-1);
  const edit =
    !last || form !== "import"
      ? placeImport(code, statements, module.file, repository, style)
      : next
        ? insertion(next.start as number, `${named}, `)
        : insertion(last.end as number, `, ${named}`);
  return { callee: form === "import =" ? `${local}.enumx` : local, edits: [edit] };
}

function isMacroImport(node: t.Node): node is t.ImportDeclaration {
  return (
    node.type === "ImportDeclaration" &&
    MACRO_SOURCES.includes(node.source.value) &&
    !isTypeOnly(node)
  );
}

/** The top-level statements. In a component, those of the first script with one of `declarations`. */
function statementsAround(
  { component }: Module,
  { program }: Tree,
  declarations: t.Node[],
): t.Node[] {
  if (!component) return program.body;
  const scriptOf = (node: t.Node): unknown => scriptAt(component, node.start as number);
  const script = component.scripts.find((one) =>
    declarations.some((node) => scriptOf(node) === one),
  );
  return program.body.filter((node) => node.start !== node.end && scriptOf(node) === script);
}

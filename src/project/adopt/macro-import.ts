// Adds the import of `enumx` to a module, in the form that the module already uses, and at a place
// where a linter or formatter that sorts imports leaves it.
import type * as t from "@babel/types";
import { endOf, startOf, isTypeOnly, nameOf } from "../../syntax/nodes.js";
import { MACRO_SOURCES } from "../../syntax/source-text.js";
import { formatOf } from "../../syntax/imports.js";
import { lookUp } from "../../syntax/scope.js";
import type { Tree } from "../../syntax/tree.js";
import { writtenExports } from "../../syntax/module-entries.js";
import { scriptAt } from "../../modules/components/analyze.js";
import type { Module } from "../../modules/module.js";
import { macroUsesIn } from "../typescript-enums.js";
import { packageFolderOf } from "../../modules/files/paths.js";
import type { Repository } from "./repository.js";
import { insertion, statementAfter, statementBefore, type TextEdit } from "./edits.js";
import { groupOf, type Style, type ImportGroup } from "./style.js";

const SOURCE = "enumx/macro";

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
  const source = style.quote + SOURCE + style.quote;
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
        ? insertion(startOf(next), `${named}, `)
        : insertion(endOf(last), `, ${named}`);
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
  const scriptOf = (node: t.Node): unknown => scriptAt(component, startOf(node));
  const script = component.scripts.find((one) =>
    declarations.some((node) => scriptOf(node) === one),
  );
  return program.body.filter((node) => node.start !== node.end && scriptOf(node) === script);
}

interface Import {
  node: t.Node;
  source: string;
  group: ImportGroup;
}

/** Alphabetical order, whatever the case, and a path segment by segment. */
function sortsBefore(a: string, b: string): boolean {
  return a.toLowerCase().replaceAll("/", "\0") < b.toLowerCase().replaceAll("/", "\0");
}

/** Inserts `code` among the imports that open `statements`, or else above the first statement. */
function placeImport(
  code: string,
  statements: t.Node[],
  file: string,
  repository: Repository,
  style: Style,
): TextEdit {
  const { text } = repository.read(file);
  const after = (node: t.Node, blankLine = false): TextEdit =>
    statementAfter(node, code, text, style, blankLine);
  const before = (node: t.Node, blankLine = false): TextEdit =>
    statementBefore(node, code, text, style, blankLine);
  const opening = statements.slice(
    0,
    statements.findIndex(({ type }) => !/^(TS)?Import(Equals)?Declaration$/.test(type)),
  );
  const last = opening.at(-1);
  if (!last) return before(statements[0] as t.Node, true);
  // A `require` is an ordinary statement, and those go under all imports.
  if (!code.startsWith("import")) return after(last);

  const imports = opening.flatMap((node): Import[] => {
    const source = sortedSourceOf(node);
    if (source === undefined) return [];
    const group = groupOf(source);
    if (group === "builtin" && style.sortsBuiltins) return [{ node, source, group: "package" }];
    const isAlias = group === "package" && isOwnFile(repository.resolve(source, file), file);
    return [{ node, source, group: isAlias ? "local" : group }];
  });
  const firstLocal = imports.find(({ group }) => group === "local");
  // Imports of types under the local ones are a group of their own.
  const sorted = imports.filter(
    ({ node }) => !(isTypeOnly(node) && firstLocal && startOf(node) > startOf(firstLocal.node)),
  );

  const run = longestRun(
    sorted.filter(({ group }) => group === "package"),
    text,
  );
  const previous = run.findLast(({ source }) => sortsBefore(source, SOURCE));
  if (run[0]) return previous ? after(previous.node) : before(run[0].node);
  const builtin = sorted.findLast(({ group }) => group === "builtin");
  if (builtin) return after(builtin.node, style.blankAfterBuiltins);
  return firstLocal ? before(firstLocal.node, style.blankBeforeLocals) : after(last);
}

/** Undefined for what no tool sorts: an import for its side effects, or an alias of a namespace. */
function sortedSourceOf(node: t.Node): string | undefined {
  if (node.type === "ImportDeclaration") return node.specifiers[0] && node.source.value;
  const target = (node as t.TSImportEqualsDeclaration).moduleReference;
  return target.type === "TSExternalModuleReference" ? target.expression.value : undefined;
}

function isOwnFile(target: string | undefined, importer: string): boolean {
  return (
    !!target &&
    !target.includes("node_modules") &&
    packageFolderOf(target) === packageFolderOf(importer)
  );
}

/**
 * The longest stretch in alphabetical order with no blank line. The shorter ones are taken for
 * groups that the project sets apart, such as React above the other packages, or its own below.
 */
function longestRun(imports: Import[], text: string): Import[] {
  let longest: Import[] = [];
  let run: Import[] = [];
  for (const next of imports) {
    const last = run.at(-1);
    const isApart = last && /\n\s*\n/.test(text.slice(endOf(last.node), startOf(next.node)));
    if (last && (isApart || sortsBefore(next.source, last.source))) run = [];
    if (run.push(next) > longest.length) longest = run;
  }
  return longest;
}

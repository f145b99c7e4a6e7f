// Brings `enumx` into a module, in the way in which that module imports.
import type * as t from "@babel/types";
import { MACRO_SOURCES } from "../../syntax/macro-sources.js";
import { importedNameOf, importOf } from "../../syntax/imports.js";
import { isTypeOnly } from "../../syntax/nodes.js";
import { lookUp } from "../../syntax/scope.js";
import { writtenExports } from "../../syntax/module-entries.js";
import { scriptAt } from "../../modules/components/info.js";
import type { SourceModule } from "../sources/module.js";
import type { Syntax } from "../sources/syntax.js";
import {
  indentAt,
  insertion,
  opensLine,
  statementAfter,
  terminatorBefore,
  type Edit,
} from "./edits.js";
import type { Style } from "./style.js";

type Form = "import" | "import =" | "require";

/** A comment that works only at the top of a file, or is about all of it. */
const HEADER =
  /^[/!]|@(ts-(no)?check|jsx|flow|licen[cs]e|preserve|file|module|packageDocumentation|format|prettier|\w+-environment)|copyright|SPDX|eslint(-disable|-env)?(\s|$)|-ignore-(all|file)|ignore file/i;

/** Undefined for a script. */
export function importFormOf(
  { file, component }: SourceModule,
  { tree }: Syntax,
): Form | undefined {
  const { body } = tree.program;
  const isModuleSyntax = ({ type }: t.Node): boolean =>
    /^(Import|Export\w+)Declaration$/.test(type);
  const isTypeScriptOwn = (node: t.Node): boolean =>
    node.type === "TSExportAssignment" ||
    (node.type === "TSImportEqualsDeclaration" &&
      node.moduleReference.type === "TSExternalModuleReference");
  if (component) return "import";
  if (!body.some(isModuleSyntax) && !body.some(isTypeScriptOwn) && !/\.[cm]ts$/.test(file))
    return undefined;

  // To a bundler, an import declaration would take `module.exports` away.
  const { list, replacement } = writtenExports(tree);
  if (list.some(({ commonJs }) => commonJs) || replacement?.type === "AssignmentExpression")
    return "require";
  if (body.some((node) => isModuleSyntax(node) && !isTypeOnly(node))) return "import";
  return body.some(isTypeScriptOwn) || file.endsWith(".cts") ? "import =" : "import";
}

/** What to call under each of `declarations`, and the edit that makes it available. */
export function macroImportFor(
  module: SourceModule,
  syntax: Syntax,
  declarations: t.Node[],
  text: string,
  style: Style,
): { callee: string; edits: Edit[] } {
  const { tree } = syntax;
  const form = importFormOf(module, syntax);
  for (const [name, binding] of tree.scope.bindings) {
    const callee = calleeFrom(name, binding.declaration, syntax);
    const isVisible = (node: t.Node): boolean =>
      lookUp(tree.scopeOf(node), name).binding === binding;
    if (callee && declarations.every(isVisible)) return { callee, edits: [] };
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
  const statements = statementsAround(module, syntax, declarations);
  const sibling = statements
    .filter(isMacroImport)
    .flatMap(({ specifiers }) => specifiers)
    .findLast(({ type }) => type === "ImportSpecifier");
  const edit =
    sibling && form === "import"
      ? insertion(sibling.end as number, `, ${named}`)
      : atTop(statements, code, text, style);
  return { callee: form === "import =" ? `${local}.enumx` : local, edits: [edit] };
}

/** How to call `enumx` by way of a top-level name, if that is an import of it. */
function calleeFrom(name: string, declaration: t.Node, { tree }: Syntax): string | undefined {
  const [use] = tree.scope.bindings.get(name)?.references ?? [];
  const imported = use
    ? importedNameOf(tree, use)
    : /^Import/.test(declaration.type)
      ? importOf(tree, declaration)
      : undefined;
  if (!imported || !MACRO_SOURCES.includes(imported.source)) return undefined;
  if (isTypeOnly(declaration) || isTypeOnly(tree.parentOf(declaration) as t.Node)) return undefined;
  const [key] = imported.path;
  return key === undefined
    ? `${name}.enumx`
    : key === "enumx" || key === "default"
      ? name
      : undefined;
}

function isMacroImport(node: t.Node): node is t.ImportDeclaration {
  return (
    node.type === "ImportDeclaration" &&
    MACRO_SOURCES.includes(node.source.value) &&
    !isTypeOnly(node)
  );
}

/** Those of the file, or of the first script to run that has one of `declarations`. */
function statementsAround(
  { component }: SourceModule,
  { program }: Syntax,
  declarations: t.Node[],
): t.Node[] {
  if (!component) return program.body;
  const scriptOf = (node: t.Node): unknown => scriptAt(component, node.start as number);
  const script = component.scripts.find((one) =>
    declarations.some((node) => scriptOf(node) === one),
  );
  return program.body.filter((node) => node.start !== node.end && scriptOf(node) === script);
}

/** Under the imports that open the file, or else above its first statement and that one's comments. */
function atTop(statements: t.Node[], code: string, text: string, style: Style): Edit {
  const isImport = ({ type }: t.Node): boolean => /^(TS)?Import(Equals)?Declaration$/.test(type);
  const index = statements.findIndex((node) => !isImport(node));
  const lastImport = statements[index - 1];
  if (lastImport) return statementAfter(lastImport, code, text, style);

  const first = statements[index] as t.Node;
  let at = first.start as number;
  for (const { value, start = 0, end } of (first.leadingComments ?? []).toReversed()) {
    const isApart = /(\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(text.slice(end, at));
    if (isApart || HEADER.test(value) || !opensLine(text, start)) break;
    at = start;
  }
  const indent = indentAt(text, at);
  if (!opensLine(text, at)) return insertion(at, `${code}; `);
  return insertion(
    at,
    `${code}${terminatorBefore(text, at, style)}${style.lineEnd.repeat(2)}${indent}`,
  );
}

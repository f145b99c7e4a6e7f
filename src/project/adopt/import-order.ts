// Where the macro's import goes, so that a linter or formatter that sorts imports leaves it there.
import type * as t from "@babel/types";
import { packageFolderOf } from "../../modules/files/paths.js";
import { isTypeOnly } from "../../syntax/nodes.js";
import type { Repository } from "./repository.js";
import { statementAfter, statementBefore, type TextEdit } from "./edits.js";
import { groupOf, type ImportGroup, type Style } from "./style.js";

const SOURCE = "enumx/macro";

interface Import {
  node: t.Node;
  source: string;
  group: ImportGroup;
}

/** Alphabetical order, whatever the case, and a path segment by segment. */
export function sortsBefore(a: string, b: string): boolean {
  return a.toLowerCase().replaceAll("/", "\0") < b.toLowerCase().replaceAll("/", "\0");
}

/** Inserts `code` among the imports that open `statements`, or else above the first statement. */
export function placeImport(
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
    ({ node }) =>
      !(
        isTypeOnly(node) &&
        firstLocal &&
        (node.start as number) > (firstLocal.node.start as number)
      ),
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
    const isApart =
      last && /\n\s*\n/.test(text.slice(last.node.end as number, next.node.start as number));
    if (last && (isApart || sortsBefore(next.source, last.source))) run = [];
    if (run.push(next) > longest.length) longest = run;
  }
  return longest;
}

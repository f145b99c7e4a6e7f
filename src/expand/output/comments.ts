// Which comments belong to a statement, so that generated code never comes between the two.
import type * as t from "@babel/types";
import { requiredBy } from "../../syntax/imports.js";
import { pathOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** Licences, and pragmas that tools look for at the top. */
const ABOUT_THE_FILE =
  /^!|^\/\s*<|@jsx|@(flow|noflow|ts-(no)?check|license|preserve|copyright|file|module|packageDocumentation|\w+-environment|refresh)\b|ignore file|eslint-(env|disable)(?!-)/;
const ABOUT_THE_NEXT =
  /^\*|@ts-(ignore|expect-error)|ignore next|disable-next-line|-ignore\b|__(PURE|NO_SIDE_EFFECTS)__/;

/** The leading comments that belong to `statement`, not to the file or to the previous statement. */
export function commentsAbout(statement: t.Node, tree: Tree): t.Comment[] {
  const previous = tree.neighbourOf(statement, -1);
  const comments = statement.leadingComments ?? [];
  const opensFile = !previous && tree.parentOf(statement) === tree.program;
  if (opensFile && isImport(statement, tree)) return [];
  const isOthers = (comment: t.Comment, index: number): boolean => {
    const next = comments[index + 1] ?? statement;
    if (ABOUT_THE_FILE.test(comment.value)) return tree.parentOf(statement) === tree.program;
    if (opensFile) return linesBetween(comment, next) > 1;
    return (
      !!previous && linesBetween(previous, comment) === 0 && linesBetween(previous, statement) > 0
    );
  };
  return comments.slice(comments.findLastIndex(isOthers) + 1);
}

/** The comments to remove with `statement`, since tools would apply them to the next one. */
export function commentsBoundTo(statement: t.Node, tree: Tree): t.Comment[] {
  return commentsAbout(statement, tree).filter(({ value }) => ABOUT_THE_NEXT.test(value));
}

/** The comments on the last line of `statement`. Inserted code goes after them. */
export function commentsAfter(statement: t.Node, tree: Tree): t.Comment[] {
  const next = tree.neighbourOf(statement, 1);
  return (statement.trailingComments ?? []).filter(
    (comment) =>
      linesBetween(statement, comment) === 0 && !(next && linesBetween(statement, next) === 0),
  );
}

function isImport(statement: t.Node, tree: Tree): boolean {
  if (statement.type !== "VariableDeclaration") return statement.type.includes("Import");
  const init = statement.declarations[0]?.init;
  return !!init && requiredBy(tree, pathOf(init).root) !== undefined;
}

/** NaN for syntax that another plugin made. */
function linesBetween(earlier: t.Node | t.Comment, later: t.Node | t.Comment): number {
  return (later.loc?.start.line ?? NaN) - (earlier.loc?.end.line ?? NaN);
}

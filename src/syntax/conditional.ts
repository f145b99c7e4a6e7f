// Preprocessors such as ifdef-loader drop the lines between `#if` comments. Where such a comment is
// still there, the text may not be what runs.
import type * as t from "@babel/types";
import { fail } from "./diagnostics.js";

const DIRECTIVE = String.raw`\/?[ \t]*#!?(?:if|ifn?def|el(?:se ?)?if|else|endif)\b`;
const IN_SOURCE = new RegExp(String.raw`\/[/*]${DIRECTIVE}`);
const IN_COMMENT = new RegExp(`^${DIRECTIVE}`);

export function mentionsCondition(source: string): boolean {
  return IN_SOURCE.test(source);
}

export function hasCondition(comments: t.Comment[] | null | undefined): boolean {
  return !!comments?.some(({ value }) => IN_COMMENT.test(value));
}

export function requireUnconditional(node: t.Node): void {
  if (hasCondition(node.leadingComments) || hasCondition(node.trailingComments)) {
    fail(
      node,
      "an #if comment stands beside this, so a preprocessor may still remove it. Run that before enumx, or remove the comment.",
    );
  }
}

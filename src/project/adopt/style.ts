// A file's code style, so that added code looks like the rest.
import type { Tree } from "../../syntax/tree.js";

export interface Style {
  quote: string;
  semicolon: string;
  lineEnd: string;
}

const IMPORT_END = /\bfrom\s*(["'])[^"'\n]+\1(;?)/;
const TERMINATED =
  /^(Import|ExportAll|Variable|TSTypeAlias)Declaration$|^(Expression|Return)Statement$/;

/** The style of the first import in `texts`, for a file of enums that shows no style of its own. */
export function defaultStyleOf(texts: Iterable<string>): Style {
  for (const text of texts) {
    const [, quote, semicolon] = IMPORT_END.exec(text) ?? [];
    if (quote) return { quote, semicolon: semicolon ?? "", lineEnd: "\n" };
  }
  return { quote: '"', semicolon: ";", lineEnd: "\n" };
}

export function styleOf(text: string, tree: Tree, defaults: Style): Style {
  const { nodes } = tree;
  const string = nodes.find(
    (node) =>
      node.type === "StringLiteral" &&
      tree.parentOf(node)?.type !== "JSXAttribute" &&
      !/["']/.test(node.value),
  );
  const statement = nodes.find(
    (node) =>
      TERMINATED.test(node.type) &&
      node.start !== node.end &&
      !tree.parentOf(node)?.type.startsWith("For"),
  );
  const hasSemicolon = statement && text[(statement.end as number) - 1] === ";";
  return {
    quote: string ? text.charAt(string.start as number) : defaults.quote,
    semicolon: statement ? (hasSemicolon ? ";" : "") : defaults.semicolon,
    lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? defaults.lineEnd,
  };
}

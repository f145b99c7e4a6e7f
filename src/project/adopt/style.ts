// How a file is written, so that what is added looks like the rest.
import type { Syntax } from "../sources/syntax.js";

export interface Manner {
  quote: string;
  semicolon: string;
}

export interface Style extends Manner {
  lineEnd: string;
}

const IMPORT_END = /\bfrom\s*(["'])[^"'\n]+\1(;?)/;
const TERMINATED =
  /^(Import|ExportAll|Variable|TSTypeAlias)Declaration$|^(Expression|Return)Statement$/;

/** That of the first import among these texts: a file of enums alone often shows none. */
export function usualManner(texts: Iterable<string>): Manner {
  for (const text of texts) {
    const [, quote, semicolon] = IMPORT_END.exec(text) ?? [];
    if (quote) return { quote, semicolon: semicolon ?? "" };
  }
  return { quote: '"', semicolon: ";" };
}

export function styleOf(text: string, { tree, nodes }: Syntax, usual: Manner): Style {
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
  return {
    quote: string ? text.charAt(string.start as number) : usual.quote,
    semicolon: statement
      ? text[(statement.end as number) - 1] === ";"
        ? ";"
        : ""
      : usual.semicolon,
    lineEnd: /\r\n?|\n/.exec(text)?.[0] ?? "\n",
  };
}

// Rolldown's native parser is several times faster than Babel's, which has no time to warm up in
// one build. This gives its ESTree the node types of Babel that inlining tells apart.
import type * as t from "@babel/types";
import type { PluginContext } from "rollup";
import { mentionsMacro } from "../../syntax/source-text.js";

type Node = Record<string, unknown> & { type: string };

const LITERALS: Record<string, string> = {
  string: "StringLiteral",
  number: "NumericLiteral",
  boolean: "BooleanLiteral",
};

/** Undefined if the text is not plain JavaScript, or the expander may need Babel's exact tree. */
export function parseNatively(context: PluginContext, text: string): t.Program | undefined {
  try {
    return mentionsMacro(text) ? undefined : toBabelProgram(context.parse(text));
  } catch {
    return undefined;
  }
}

/** Changes the tree in place. */
function toBabelProgram(estree: object): t.Program {
  const program = estree as { body: Node[]; directives: object[] };
  const prologue = program.body.filter(({ directive }) => typeof directive === "string");
  program.directives = prologue.map(({ directive }) => ({ value: { value: directive } }));
  program.body = program.body.slice(prologue.length);

  const pending = [...program.body];
  for (let node = pending.pop(); node; node = pending.pop()) {
    convert(node);
    for (const key in node) {
      const child = node[key] as Node | (Node | null)[] | null;
      if (typeof child !== "object" || child === null) continue;
      if (!Array.isArray(child)) pending.push(child);
      else for (const item of child) if (item) pending.push(item);
    }
  }
  return program as unknown as t.Program;
}

function convert(node: Node): void {
  switch (node.type) {
    case "Literal":
      if (typeof node.bigint === "string")
        Object.assign(node, { type: "BigIntLiteral", value: node.bigint });
      else node.type = LITERALS[typeof node.value] ?? node.type;
      return;
    case "Property":
      node.type = "ObjectProperty";
      return;
    // Like parentheses, it only wraps an expression.
    case "ChainExpression":
      node.type = "ParenthesizedExpression";
      return;
    case "MemberExpression":
      if (node.optional) node.type = "OptionalMemberExpression";
      return;
    case "CallExpression":
      if (node.optional) node.type = "OptionalCallExpression";
      return;
    case "ExportAllDeclaration":
      if (!node.exported) return;
      node.type = "ExportNamedDeclaration";
      node.specifiers = [{ type: "ExportNamespaceSpecifier", exported: node.exported }];
      node.exported = null;
  }
}

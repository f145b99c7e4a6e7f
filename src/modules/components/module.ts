// The scripts of a component as the modules that its compiler makes of them.
import type * as t from "@babel/types";
import type { Diagnostic } from "../../syntax/diagnostics.js";
import { nameOf } from "../../syntax/nodes.js";
import { parseProgram } from "../../syntax/parse.js";
import { frameworkOf } from "../files/paths.js";
import type { Range } from "./markup.js";
import { scriptsOf, type Script } from "./scripts.js";

export interface ComponentModule {
  /** In the order in which they run. Each sees the imports of all, and the names of those before. */
  scripts: Script[];
  /** The file with blanks for all but these scripts, so that every place is the file's own. */
  text: string;
  /** The file's name with the extension that picks the syntax, such as `App.vue.ts`. */
  syntaxName: string;
}

/**
 * `text` has no byte-order mark. The component's own module is first, then Astro's client scripts.
 */
export function modulesOf(text: string, file: string): ComponentModule[] {
  const framework = frameworkOf(file);
  const scripts = framework ? scriptsOf(text, file, framework) : [];
  const own = [
    ...scripts.filter(({ role }) => role === "module"),
    ...scripts.filter(({ role }) => role !== "module" && role !== "client"),
  ];
  const clients = scripts.filter(({ role }) => role === "client").map((script) => [script]);
  return [own, ...clients].flatMap((group) => {
    const typed = group.find(({ extension }) => extension.startsWith("ts")) ?? group[0];
    if (!typed) return [];
    return {
      scripts: group,
      text: blankOutside(group, text),
      syntaxName: `${file}.${typed.extension}`,
    };
  });
}

/** One program for all the scripts, with a placeholder wherever the markup or the framework runs. */
export function programOf(module: ComponentModule): t.Program | Diagnostic {
  const body: t.Statement[] = [];
  let first: t.Program | undefined;
  for (const script of module.scripts) {
    const program = parseProgram(
      blankOutside([script], module.text.slice(0, script.end)),
      module.syntaxName,
    );
    if (!("type" in program) || script.role === "client") return program;
    first ??= program;
    dropRepeatedImports(program.body, body);
    for (const [index, statement] of program.body.entries()) {
      const next = program.body[index + 1];
      const lifted = isLifted(statement, script);
      body.push(lifted ? { ...statement, extra: { lifted } } : statement);
      if (!next || isLifted(next, script) !== lifted) {
        body.push(placeholderForMarkup(next?.start ?? script.start));
      }
    }
  }
  return { ...(first as t.Program), body };
}

/**
 * A direct `eval`, which may use any name, so the expander removes nothing that the markup needs.
 */
function placeholderForMarkup(start: number): t.Statement {
  const callee: t.Identifier = { type: "Identifier", name: "eval" };
  const expression: t.CallExpression = { type: "CallExpression", callee, arguments: [] };
  return { type: "ExpressionStatement", expression, start, end: start };
}

/** Vue lets both scripts import the same thing. */
function dropRepeatedImports(statements: t.Statement[], earlier: t.Statement[]): void {
  const imports = (body: t.Statement[]): t.ImportDeclaration[] =>
    body.filter((statement) => statement.type === "ImportDeclaration");
  const known = new Set(
    imports(earlier).flatMap((node) => node.specifiers.map((one) => meaningOf(one, node))),
  );
  for (const node of imports(statements)) {
    node.specifiers = node.specifiers.filter((one) => !known.has(meaningOf(one, node)));
  }
}

function meaningOf(
  specifier: t.ImportDeclaration["specifiers"][number],
  { source }: t.ImportDeclaration,
): string {
  const imported = "imported" in specifier ? nameOf(specifier.imported) : specifier.type;
  return JSON.stringify([source.value, imported, specifier.local.name]);
}

/** Astro runs the exports once, and the statements between them for each render. */
function isLifted({ type }: t.Statement, { role }: Script): boolean {
  return role === "frontmatter" && type.startsWith("Export");
}

/** Spaces in place of `text`, with the same length and line breaks. */
export function blank(text: string): string {
  return text.replace(/[^\r\n]/g, " ");
}

function blankOutside(ranges: Range[], text: string): string {
  let kept = "";
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    // The semicolon keeps one script's last statement from running on into the next script.
    kept +=
      blank(text.slice(kept.length, start)) +
      text.slice(start, end) +
      (text[end] === "<" ? ";" : "");
  }
  return kept + blank(text.slice(kept.length));
}

/** Astro lifts exports out of the frontmatter, away from any table that stands beside them. */
export function canHoldTables({ scripts }: ComponentModule): boolean {
  return scripts.every(({ role }) => role !== "frontmatter");
}

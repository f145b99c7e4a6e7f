// The imports of generated code: only those that it uses, and where it can reach them.
import type * as t from "@babel/types";
import { quoted } from "../../model/wording.js";
import { MACRO_SOURCES } from "../../syntax/source-text.js";
import {
  COMMONJS_NAMES,
  importedNameOf,
  isModuleSyntax,
  type Format,
} from "../../syntax/imports.js";
import { isFunction } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { isRemoved, type Changes, type Insertion } from "./changes.js";
import { hoistedFunctions } from "./hoisted.js";

/** By source and exported name, the local name. */
export type Imports = Map<string, Map<string, string>>;

/** What must come first in the file, and in each function that a test runner hoists. */
export function importsFor(
  changes: Changes,
  imports: Imports,
  format: Format,
  isLive: (node: t.Node) => boolean,
): Insertion[] {
  const { tree } = changes;
  const hoisted = hoistedFunctions(tree);
  const scopeFor = (node: t.Node): t.Node =>
    (hoisted.size > 0 && [...tree.ancestry(node)].findLast((outer) => hoisted.has(outer))) ||
    tree.program;

  const used = new Map([tree.program, ...hoisted].map((home) => [home, new Set<string>()]));
  const note = (node: t.Node, texts: unknown[]): void => {
    const words = used.get(scopeFor(node)) as Set<string>;
    for (const text of texts) {
      if (typeof text === "string") text.match(/\b_\w+/g)?.forEach((word) => words.add(word));
    }
  };
  for (const { node, pieces } of changes.edits.values()) note(node, pieces);
  for (const { node, code } of changes.insertions) note(node, [code]);

  return [...used].flatMap(([home, words]): Insertion[] => {
    const isFile = home === tree.program;
    const lines = declarations(imports, words, isFile ? format : "commonjs");
    if (!isFile)
      lines.push(...macrosRequired(tree, (use) => scopeFor(use) === home && isLive(use)));
    else if (format === "module" && lines.length === 0 && turnsIntoScript(changes)) {
      lines.push("export {};");
    }
    const node = firstIn(home);
    return node && lines.length > 0 ? [{ node, side: "before", code: lines.join("\n") }] : [];
  });
}

function declarations(imports: Imports, used: Set<string>, format: Format): string[] {
  return [...imports].flatMap(([source, locals]) => {
    const needed = [...locals].filter(([, local]) => used.has(local));
    if (needed.length === 0) return [];
    const list = needed.map((pair) => pair.join(format === "module" ? " as " : ": ")).join(", ");
    return format === "module"
      ? `import { ${list} } from ${quoted(source)};`
      : `const { ${list} } = require(${quoted(source)});`;
  });
}

/** Declares again, under their own names, the macros whose calls are left to run time. */
function macrosRequired(tree: Tree, counts: (use: t.Node) => boolean): string[] {
  return [...tree.scope.bindings].flatMap(([local, { references }]) => {
    const imported = references[0] && importedNameOf(tree, references[0]);
    if (!imported || !MACRO_SOURCES.includes(imported.source) || !references.some(counts))
      return [];
    const [name] = imported.path;
    const target = name === undefined ? local : `{ ${name}: ${local} }`;
    return `const ${target} = require(${quoted(imported.source)});`;
  });
}

function firstIn(home: t.Node): t.Node | undefined {
  const { body } = home as t.Program | t.ArrowFunctionExpression;
  if (Array.isArray(body)) return body[0];
  return body.type === "BlockStatement" ? body.body[0] : body;
}

/** Whether an ES module loses its last import or export, and with it strict mode and its own scope. */
function turnsIntoScript(changes: Changes): boolean {
  const { tree, edits, insertions } = changes;
  const { body } = tree.program;
  // With a statement that nobody wrote, this is a part of a module that another tool puts together.
  if (body.some(({ loc }) => !loc)) return false;
  if (body.some((statement) => isModuleSyntax(statement) && !isRemoved(statement, changes)))
    return false;
  const generated = [
    ...Array.from(edits.values(), ({ pieces }) => pieces[0]),
    ...insertions.map(({ code }) => code),
  ];
  const exports = (code: unknown): boolean => typeof code === "string" && /^export /m.test(code);
  if (generated.some(exports)) return false;
  return !usesCommonJs(tree) || tree.nodes.some((node) => awaitsAtTopLevel(node, tree));
}

function usesCommonJs({ globals, program }: Tree): boolean {
  const assignsExports = program.body.some(({ type }) => type === "TSExportAssignment");
  return assignsExports || COMMONJS_NAMES.some((name) => globals.has(name));
}

function awaitsAtTopLevel(node: t.Node, tree: Tree): boolean {
  const awaits = node.type === "AwaitExpression" || (node.type === "ForOfStatement" && node.await);
  return awaits && ![...tree.ancestry(node)].some(isFunction);
}

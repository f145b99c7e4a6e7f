// A `const enum` cannot be passed to a function, so adoption drops the `const`. tsc then stops
// inlining its values: each use needs the enum's file to be loaded, and its declaration to have run.
import { dirname } from "node:path";
import type * as t from "@babel/types";
import type * as GetTsconfig from "get-tsconfig";
import { bindingOfEnum } from "../../syntax/enums.js";
import { MACRO_SOURCES } from "../../syntax/source-text.js";
import { isTypeOnly } from "../../syntax/nodes.js";
import { blockOf, isDeferred, isInert, runsAfter, withExport } from "../../syntax/statements.js";
import type { Tree } from "../../syntax/tree.js";
import { macroUsesIn, type TypeScriptEnum } from "../typescript-enums.js";
import type { Sources } from "../sources/sources.js";

const REMEDY = "If that does no harm, drop the const and run this again.";

export function reasonToKeepConst(candidate: TypeScriptEnum, sources: Sources): string | undefined {
  const { module, tree, first, parents } = candidate;
  if (!first.const || hasIsolatedModules(module.file)) return undefined;
  if (parents.length > 0) return `without const, its namespace would need an object too. ${REMEDY}`;

  const statement = withExport(tree, first);
  const uses = bindingOfEnum(tree, first)?.references ?? [];
  const isExport = (use: t.Node): boolean => /^Export/.test(tree.parentOf(use)?.type ?? "");
  if ((statement !== first || uses.some(isExport)) && !hasNoSideEffects(tree)) {
    return `without const, its importers would load this file, which runs code. ${REMEDY}`;
  }

  const early = uses.filter(
    (use) =>
      !isExport(use) &&
      !runsAfter(tree, use, statement) &&
      ![...tree.ancestry(use)].includes(first),
  );
  if (early.length === 0) return undefined;
  // A use in a function is safe if nothing can call it early: neither the statements above the
  // enum, nor a module in a cycle of imports.
  const block = blockOf(tree, statement);
  const isSafe =
    block &&
    early.every((use) => isDeferred(tree, block, use)) &&
    block.body
      .slice(0, block.body.indexOf(statement as t.Statement))
      .every((node) => runsNoCode(tree, node)) &&
    (block !== tree.program || !sources.isInCycle(module.file));
  return isSafe
    ? undefined
    : `without const, it could be used before its declaration has run. ${REMEDY}`;
}

/** Under `isolatedModules`, which `verbatimModuleSyntax` implies, a `const enum` is an ordinary one. */
function hasIsolatedModules(file: string): boolean {
  const { getTsconfig } = require("get-tsconfig") as typeof GetTsconfig;
  try {
    const options = getTsconfig(dirname(file))?.config.compilerOptions;
    return options?.isolatedModules === true || options?.verbatimModuleSyntax === true;
  } catch {
    // The tsconfig.json is broken, or extends one that is not installed. False is the safe answer.
    return false;
  }
}

function hasNoSideEffects(tree: Tree): boolean {
  const loadsAnother = (node: t.Node): boolean =>
    "source" in node &&
    !!node.source &&
    !isTypeOnly(node) &&
    !("value" in node.source && MACRO_SOURCES.includes(String(node.source.value)));
  return tree.program.body.every((node) => !loadsAnother(node) && runsNoCode(tree, node));
}

function runsNoCode(tree: Tree, statement: t.Node): boolean {
  return isInert(statement, (node) =>
    node.type === "TSEnumDeclaration"
      ? !tree.calls.some((call) => [...tree.ancestry(call)].includes(node))
      : macroUsesIn(tree).calls.some((call) => call.node === node && call.macro === "enumx"),
  );
}

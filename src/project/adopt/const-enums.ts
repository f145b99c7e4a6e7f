// A `const enum` cannot be passed to a function, so adoption drops the `const`. tsc then stops
// inlining its values: each use needs the enum's file to be loaded, and its declaration to have run.
import { dirname } from "node:path";
import type * as t from "@babel/types";
import type * as GetTsconfig from "get-tsconfig";
import {
  endOf,
  startOf,
  isTypeOnly,
  keyOf,
  membersOfDeclaration,
  nameOf,
  unwrap,
} from "../../syntax/nodes.js";
import { bindingOfEnum, enumNamedBy } from "../../syntax/enums.js";
import { where } from "../../syntax/diagnostics.js";
import { MACRO_SOURCES } from "../../syntax/source-text.js";
import { blockOf, isDeferred, isInert, runsAfter, withExport } from "../../syntax/statements.js";
import type { Tree } from "../../syntax/tree.js";
import { remember } from "../../modules/collections.js";
import { macroUsesIn, type TypeScriptEnum } from "../typescript-enums.js";
import type { Repository } from "./repository.js";

const REMEDY = "If that does no harm, drop the const and run this again.";

const primitives = new WeakMap<t.Node, boolean>();

export function reasonToKeepConst(
  candidate: TypeScriptEnum,
  repository: Repository,
): string | undefined {
  const { module, tree, first, parents } = candidate;
  if (!first.const || hasIsolatedModules(module.file)) return undefined;
  if (parents.length > 0) return `without const, its namespace would need an object too. ${REMEDY}`;

  const statement = withExport(tree, first);
  const uses = bindingOfEnum(tree, first)?.references ?? [];
  const isExport = (use: t.Node): boolean => /^Export/.test(tree.parentOf(use)?.type ?? "");
  const effect = (statement !== first || uses.some(isExport)) && firstSideEffect(tree);
  if (effect) {
    const verb = "source" in effect && effect.source ? "loads another" : "may run code";
    return `without const, its importers would load this file, which ${verb} at ${where(effect)}. ${REMEDY}`;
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
    (block !== tree.program || !repository.isInCycle(module.file));
  return isSafe
    ? undefined
    : `without const, it could be used before its declaration has run, at ${where(early[0] as t.Node)}. ${REMEDY}`;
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

/** The first statement by which loading this module could do something. */
function firstSideEffect(tree: Tree): t.Node | undefined {
  const loadsAnother = (node: t.Node): boolean =>
    "source" in node &&
    !!node.source &&
    !isTypeOnly(node) &&
    !("value" in node.source && MACRO_SOURCES.includes(String(node.source.value)));
  return tree.program.body.find((node) => loadsAnother(node) || !runsNoCode(tree, node));
}

function runsNoCode(tree: Tree, statement: t.Node): boolean {
  return isInert(statement, (node) =>
    node.type === "TSEnumDeclaration"
      ? !tree.calls.some((call) => [...tree.ancestry(call)].includes(node))
      : isPrimitive(tree, node) ||
        macroUsesIn(tree).calls.some((call) => call.node === node && call.macro === "enumx"),
  );
}

/** Whether `node` gives a primitive by operators alone. On an object, they could call `valueOf`. */
function isPrimitive(tree: Tree, node: t.Node): boolean {
  const all = (...parts: t.Node[]): boolean => parts.every((part) => isPrimitive(tree, part));
  const inner = unwrap(node);
  switch (inner.type) {
    case "UnaryExpression":
      return inner.operator !== "delete" && all(inner.argument);
    case "BinaryExpression":
    case "LogicalExpression":
      return all(inner.left, inner.right);
    case "ConditionalExpression":
      return all(inner.test, inner.consequent, inner.alternate);
    case "TemplateLiteral":
      return all(...inner.expressions);
    case "MemberExpression": {
      const declaration = enumNamedBy(tree, inner.object);
      return (
        !!declaration &&
        membersOfDeclaration(declaration).some(({ id }) => nameOf(id) === keyOf(inner))
      );
    }
    case "Identifier": {
      const id = tree.bindingOf(inner)?.id;
      const declarator = id && tree.parentOf(id);
      if (declarator?.type !== "VariableDeclarator" || !declarator.init) return false;
      const { kind } = tree.parentOf(declarator) as t.VariableDeclaration;
      return (
        kind === "const" &&
        endOf(declarator) <= startOf(inner) &&
        remember(primitives, declarator, () => all(declarator.init!))
      );
    }
    default:
      return /^(String|Numeric|BigInt|Boolean|Null)Literal$/.test(inner.type);
  }
}

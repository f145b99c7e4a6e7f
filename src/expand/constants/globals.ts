// Tells a global from a name that is bound nowhere.
import type * as t from "@babel/types";
import type Globals from "globals";
import { fail } from "../../syntax/diagnostics.js";
import { isFunction } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

const OF_OTHER_HOSTS = ["arguments", "Bun", "Deno"];

export function requireBound(tree: Tree, node: t.Node, name: string): void {
  if (mayBeGlobal(tree, name)) return;
  fail(
    node,
    `${name} is not known at build time, and nothing binds it. Define or import it, or write "${name}" for a name, or (m) => m.${name} for an earlier member.`,
  );
}

/** The names that evaluating `argument` would look up outside the file. */
export function globalsIn(tree: Tree, argument: t.Node): { node: t.Node; name: string }[] {
  const holder = (use: t.Node): t.Node | undefined =>
    [...tree.ancestry(use)].find((node) => node === argument || isFunction(node));
  return [...tree.globals.values()]
    .flat()
    .filter((use) => tree.globalNameOf(use) !== undefined && holder(use) === argument)
    .map((node) => ({ node, name: node.name }));
}

function mayBeGlobal(tree: Tree, name: string): boolean {
  const isTested = (use: t.Node): boolean => {
    const { parent } = tree.contextOf(use);
    return parent.type === "UnaryExpression" && parent.operator === "typeof";
  };
  // Bundlers define names such as __DEV__.
  if (tree.scope.dynamic || /^__\w+__$/.test(name) || OF_OTHER_HOSTS.includes(name)) return true;
  if (tree.globals.get(name)?.some(isTested)) return true;
  const { builtin, browser, node, worker } = require("globals") as typeof Globals;
  return [builtin, browser, node, worker].some((names) => Object.hasOwn(names, name));
}

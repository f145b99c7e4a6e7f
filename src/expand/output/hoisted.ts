// Jest and Vitest move some calls above a file's imports, so code in those cannot use an import.
import type * as t from "@babel/types";
import { importedNameOf } from "../../syntax/imports.js";
import { isFunctionLiteral, keyOf, unwrap } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

/** Vitest calls the factory of `vi.mock` only once the module is imported. */
const HOISTING_METHODS = new Map([
  ["jest", "mock"],
  ["vi", "hoisted"],
  ["vitest", "hoisted"],
]);

/** The functions that are given to `jest.mock` and `vi.hoisted`. */
export function hoistedFunctions(tree: Tree): Set<t.Node> {
  const found = new Set<t.Node>();
  if (![...HOISTING_METHODS.keys()].some((name) => tree.names.has(name))) return found;
  for (const call of tree.calls) {
    if (call.type !== "CallExpression") continue;
    const method = keyOf(call.callee);
    if (!method || method !== HOISTING_METHODS.get(receiverOf(call, tree) ?? "")) continue;
    for (const argument of call.arguments.map(unwrap)) {
      if (isFunctionLiteral(argument)) found.add(argument);
    }
  }
  return found;
}

/** `jest`, for `jest.unmock(…).mock(…)` too, and whatever it is imported as. */
function receiverOf(call: t.CallExpression, tree: Tree): string | undefined {
  let node: t.Node = call;
  while (node.type === "CallExpression" && node.callee.type === "MemberExpression") {
    node = node.callee.object;
  }
  return importedNameOf(tree, node)?.path.at(-1) ?? tree.globalNameOf(node);
}

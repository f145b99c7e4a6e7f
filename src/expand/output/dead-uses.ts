// Compilers drop an import that nothing uses, and frameworks one that only server code uses. So
// where expansion would remove a use that leads to an import, the use stays in a dead branch.
import type * as t from "@babel/types";
import { importOf, requiredBy } from "../../syntax/imports.js";
import { pathOf } from "../../syntax/nodes.js";
import { lookUp, type Binding } from "../../syntax/scope.js";
import type { Tree } from "../../syntax/tree.js";
import type { Output, Piece } from "./output.js";

/** The answers of `leadsToImport`, so that a long chain of constants is followed once. */
const leads = new WeakMap<Binding, boolean>();

/** `(true ? live : dead)`. Tools that read the text see `dead`, and a minifier then removes it. */
export function withDeadBranch(
  live: Piece[],
  dead: Piece[],
  { isStatement = false } = {},
): Piece[] {
  const [open, close] = isStatement ? ["", ""] : ["(", ")"];
  return [`${open}true ? `, ...live, " : ", ...dead, close];
}

export function withDeadUses(value: Piece[], names: string[]): Piece[] {
  return names.length === 0 ? value : withDeadBranch(value, [`[${names.join(", ")}]`]);
}

/** The names that lead to an import and that `replaced` uses, but its `kept` parts do not. */
export function usesToKeep(
  replaced: [t.Node, ...t.Node[]],
  kept: Piece[],
  { tree, pinned }: Output,
): string[] {
  const bindings = bindingsUsedIn(replaced, tree);
  for (const binding of bindingsUsedIn(kept, tree)) bindings.delete(binding);
  const scope = tree.scopeOf(replaced[0]);
  const needed = [...bindings].filter(
    (binding) => lookUp(scope, binding.id.name).binding === binding && leadsToImport(binding, tree),
  );
  for (const binding of needed) pinned.add(binding);
  return needed.map(({ id }) => id.name);
}

/** Whether an import may stay or go with the uses of this binding. */
export function leadsToImport(start: Binding, tree: Tree): boolean {
  const isDeadEnd = (binding: Binding): boolean =>
    leads.get(binding) === false || isAlwaysKept(binding, tree);
  const reached: Binding[] = [];
  for (const binding of tree.bindingsReachedFrom([start], isDeadEnd)) {
    if ((leads.get(binding) || isImported(binding, tree)) && !isDeadEnd(binding)) {
      leads.set(start, true);
      return true;
    }
    reached.push(binding);
  }
  for (const binding of reached) leads.set(binding, false);
  return false;
}

function isImported({ kind, declaration }: Binding, tree: Tree): boolean {
  const init = declaration.type === "VariableDeclarator" ? declaration.init : undefined;
  const source =
    kind === "import"
      ? importOf(tree, declaration)?.source
      : init && requiredBy(tree, pathOf(init).root);
  return !!source && !/^enumx($|\/)/.test(source);
}

function bindingsUsedIn(pieces: Piece[], tree: Tree): Set<Binding> {
  const nodes = pieces.filter((piece) => typeof piece !== "string");
  return new Set(nodes.flatMap((node) => tree.bindingsUsedIn(node)));
}

/** No tool removes an export, nor a variable that `eval` or a component's markup can see. */
export function isAlwaysKept(binding: Binding, tree: Tree): boolean {
  const { kind, scope, declaration, references } = binding;
  if (scope.seenByEval && kind !== "import") return true;
  const isVariable = declaration.type === "VariableDeclarator";
  const statement = isVariable ? (tree.parentOf(declaration) as t.Node) : declaration;
  return [statement, ...references].some((node) => tree.parentOf(node)?.type.startsWith("Export"));
}

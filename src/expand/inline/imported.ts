// Inlines the uses of enums that a file imports. Finding those enums is the caller's job.
import type * as t from "@babel/types";
import { quoted } from "../../model/wording.js";
import type { EnumFact } from "../facts.js";
import { inline, valuesByName, type InlineTarget } from "./uses.js";
import { applyToText, type Transformed } from "../output/apply-to-text.js";
import { Output } from "../output/output.js";
import { keyOf } from "../syntax/nodes.js";
import { parseProgram } from "../syntax/parse.js";
import { Tree } from "../syntax/tree.js";
import { accessOn, isWritten } from "../syntax/uses.js";

export interface ImportedEnum {
  /** The name of the import's binding. */
  local: string;
  /** The keys that lead from that binding to the enum, as after `import * as ns`. */
  path: string[];
  fact: EnumFact;
  /** The specifier of the enum's `tablesModule`. Without it no call is specialised. */
  tables?: string;
}

export interface Inlined<E> extends Transformed {
  /** Those of the given enums for which something was rewritten. */
  used: E[];
}

/** Undefined if nothing changes. A file that does not parse is left for its compiler to refuse. */
export function inlineImports<E extends ImportedEnum>(
  source: string,
  filename: string,
  imported: E[],
): Inlined<E> | undefined {
  const program = parseProgram(source, filename);
  if (!("type" in program)) return undefined;
  const tree = new Tree(program);
  const output = new Output(tree);
  const changed = new Set<t.ImportDeclaration>();
  const used = new Set<E>();

  for (const candidate of imported) {
    const { local, path, fact, tables } = candidate;
    const binding = tree.scope.bindings.get(local);
    const declaration = binding && tree.parentOf(binding.declaration);
    if (!binding || declaration?.type !== "ImportDeclaration") continue;
    if (declaration.attributes?.length || declaration.phase) continue;
    const values = valuesByName(fact);
    const target: InlineTarget = {
      known: fact,
      valueAt: (name) => values.get(name),
      table: tables ? (name) => output.imported(name, tables, `${fact.name}_${name}`) : undefined,
    };
    for (const reference of binding.references) {
      const use = tree.bindingOf(reference) === binding && along(tree, reference, path);
      if (!use || !inline(use, target, tree, output)) continue;
      changed.add(declaration);
      used.add(candidate);
    }
  }
  if (changed.size === 0) return undefined;

  // TypeScript drops an import whose names are all unused, and its side effects with it. A host can
  // read any extension as TypeScript.
  for (const declaration of changed) {
    if (isStillUsed(declaration, tree, output)) continue;
    output.insert(declaration, "before", `import ${quoted(declaration.source.value)};`);
  }
  return Object.assign(applyToText(output.finish(), source, filename), { used: [...used] });
}

function along(tree: Tree, start: t.Node, path: string[]): t.Node | undefined {
  let node = start;
  for (const key of path) {
    const access = accessOn(tree, node);
    if (access?.type !== "MemberExpression" || keyOf(access) !== key) return undefined;
    node = access;
  }
  return isWritten(tree, node) ? undefined : node;
}

/** An export or an alias may be of a type, and so does not count. */
function isStillUsed(declaration: t.ImportDeclaration, tree: Tree, output: Output): boolean {
  const isValueUse = (use: t.Node): boolean =>
    !!tree.bindingOf(use) && !/^(Export|TS)/.test(tree.parentOf(use)?.type ?? "");
  return declaration.specifiers.some(({ local }) =>
    tree.scope.bindings
      .get(local.name)
      ?.references.some((use) => isValueUse(use) && output.isLive(use)),
  );
}

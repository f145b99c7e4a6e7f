// Inlines the uses of enums that a file imports. Finding those enums is the caller's job.
import type * as t from "@babel/types";
import { quoted } from "../../model/wording.js";
import type { Value } from "../../model/enum.js";
import type { ImportedName } from "../facts.js";
import type { KnownEnum } from "./tables.js";
import { literal, propertyKey } from "../output/code.js";
import { importOf } from "../syntax/imports.js";
import { inline, inlineConstant, valuesByName, type InlineTarget } from "./uses.js";
import { applyToText, type Transformed } from "../output/apply-to-text.js";
import { Output, type Edit } from "../output/output.js";
import { keyOf } from "../syntax/nodes.js";
import { skimProgram } from "../syntax/skim.js";
import { Tree } from "../syntax/tree.js";
import { accessOn, isWritten } from "../syntax/uses.js";

/** An exported enum or, with `value`, the binding that was generated for one of its members. */
export interface Constant {
  known: KnownEnum;
  value?: Value;
  /** It was expanded before this build, perhaps by another version. */
  isPublished?: boolean;
}

export interface ImportedConstant {
  /** The name of the import's binding, and what that is taken to import. */
  local: string;
  imported: ImportedName;
  /** The keys that lead from the binding to the constant, as after `import * as ns`. */
  path: string[];
  constant: Constant;
  /** The specifier of the enum's `tablesModule`. Without it no call is specialised. */
  tables?: string;
}

export interface Inlined<C> {
  /** Absent if nothing changes. */
  rewrite?: Transformed;
  /** For each constant that is used: how many uses were inlined, and whether any is left. */
  uses: Map<C, { inlined: number; isNeeded?: true }>;
}

/** A file that does not parse is left for its compiler to refuse. */
export function inlineImports<C extends ImportedConstant>(
  source: string,
  filename: string,
  constants: C[],
  program = skimProgram(
    source,
    filename,
    constants.map(({ local }) => local),
  ),
): Inlined<C> {
  const uses: Inlined<C>["uses"] = new Map();
  if (!("type" in program)) return { uses };
  const tree = new Tree(program);
  const output = new Output(tree);
  const changed = new Set<t.ImportDeclaration>();
  const replaced = new Set<t.Node>();

  for (const candidate of constants) {
    const { local, imported, path } = candidate;
    const binding = tree.scope.bindings.get(local);
    const declaration = binding && tree.parentOf(binding.declaration);
    if (!binding || declaration?.type !== "ImportDeclaration") continue;
    if (declaration.attributes?.length || declaration.phase) continue;
    if (JSON.stringify(importOf(tree, binding.declaration)) !== JSON.stringify(imported)) continue;

    const inlineUse = inlinerOf(candidate, tree, output);
    const tally: { inlined: number; isNeeded?: true } = { inlined: 0 };
    for (const reference of binding.references) {
      const use = along(tree, reference, path);
      if (!use || tree.parentOf(use)?.type === "ExportSpecifier") continue;
      uses.set(candidate, tally);
      if (tree.bindingOf(reference) === binding && inlineUse(use)) {
        tally.inlined++;
        changed.add(declaration);
        replaced.add(reference);
      } else tally.isNeeded = true;
    }
  }
  if (changed.size === 0) return { uses };

  // TypeScript drops an import whose names are all unused, and its side effects with it. A host can
  // read any extension as TypeScript.
  for (const declaration of changed) {
    if (isStillUsed(declaration, tree, (use) => !replaced.has(use) && output.isLive(use))) continue;
    output.insert(declaration, "before", `import ${quoted(declaration.source.value)};`);
  }
  return { rewrite: applyToText(output.finish(), source, filename), uses };
}

function inlinerOf(
  { constant: { known, value }, tables }: ImportedConstant,
  tree: Tree,
  output: Output,
): (use: t.Node) => Edit | undefined {
  if (value !== undefined) return (use) => inlineBinding(use, value, tree, output);
  const values = valuesByName(known);
  const target: InlineTarget = {
    known,
    valueAt: (name) => values.get(name),
    table: tables ? (name) => output.imported(name, tables, `${known.name}_${name}`) : undefined,
  };
  return (use) => inline(use, target, tree, output);
}

function inlineBinding(use: t.Node, value: Value, tree: Tree, output: Output): Edit | undefined {
  const { parent } = tree.contextOf(use);
  if (parent.type !== "ObjectProperty" || !parent.shorthand)
    return inlineConstant(use, value, tree, output);
  // In text, the key and the value are one.
  const key = propertyKey(keyOf(parent) as string);
  return output.replace(use, "expression", [`${key}: ${literal(value)}`]);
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
function isStillUsed(
  declaration: t.ImportDeclaration,
  tree: Tree,
  stays: (use: t.Node) => boolean,
): boolean {
  const isValueUse = (use: t.Node): boolean =>
    !!tree.bindingOf(use) && !/^(Export|TS)/.test(tree.parentOf(use)?.type ?? "");
  return declaration.specifiers.some(({ local }) =>
    tree.scope.bindings.get(local.name)?.references.some((use) => isValueUse(use) && stays(use)),
  );
}

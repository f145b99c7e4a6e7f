// Inlines the uses of enums that a file imports. Finding those enums is the caller's job.
import type * as t from "@babel/types";
import { valuesByName, type KnownEnum, type Value } from "../../model/enum.js";
import { literal, propertyKey } from "../output/code.js";
import { importedNameOf, type ImportedName } from "../../syntax/imports.js";
import { inline, inlineConstant, type InlineTarget, type Wrap } from "./uses.js";
import { applyToText, type Transformed } from "../output/apply-to-text.js";
import { withDeadBranch } from "../output/dead-uses.js";
import { Output, type Edit } from "../output/output.js";
import { isFunction, isMemberAccess, keyOf, pathOf, unwrap } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { accessAlong, isWritten } from "../../syntax/uses.js";

/** An exported enum or, with `value`, the binding that was generated for one of its members. */
export interface Constant {
  known: KnownEnum;
  value?: Value;
}

export interface ImportedConstant {
  /** The name of the import's binding, and what that imports. */
  local: string;
  imported: ImportedName;
  /** The keys that lead from the binding to the constant, as after `import * as ns`. */
  path: string[];
  constant: Constant;
  /** The specifier of the enum's `tablesModule`. Without it no call is specialised. */
  tables?: string;
}

export interface InlinedImports<C> {
  /** Absent if nothing changes. */
  rewrite?: Transformed;
  /** For each constant that is used: how many uses were inlined, and whether any is left. */
  uses: Map<C, { inlined: number; isNeeded?: true }>;
}

/** `isFinal` if no other tool will change the text before the bundler links it. */
export function inlineImports<C extends ImportedConstant>(
  tree: Tree,
  source: string,
  filename: string,
  constants: C[],
  isFinal = false,
): InlinedImports<C> {
  const wrap: Wrap = isFinal ? (value) => value : keepingReference(source);
  const uses: InlinedImports<C>["uses"] = new Map();
  const output = new Output(tree);

  for (const candidate of constants) {
    const { local, path } = candidate;
    const binding = tree.scope.bindings.get(local);
    const declaration = binding && tree.parentOf(binding.declaration);
    if (!binding || declaration?.type !== "ImportDeclaration") continue;

    const inlineUse = inlinerOf(candidate, output, wrap);
    const tally: { inlined: number; isNeeded?: true } = { inlined: 0 };
    for (const reference of binding.references) {
      const use = accessAlong(tree, throughUnref(tree, reference), path);
      if (!use || isWritten(tree, use) || tree.parentOf(use)?.type === "ExportSpecifier") continue;
      if (isErased(tree, use)) continue;
      uses.set(candidate, tally);
      const isSafe = tree.bindingOf(reference) === binding && !isEvaluatedByTools(tree, use);
      if (isSafe && inlineUse(use)) tally.inlined++;
      else tally.isNeeded = true;
    }
  }
  if (![...uses.values()].some(({ inlined }) => inlined > 0)) return { uses };
  return { rewrite: applyToText(output.finish(), source, { filename }), uses };
}

function inlinerOf(
  { constant: { known, value }, tables }: ImportedConstant,
  output: Output,
  wrap: Wrap,
): (use: t.Node) => Edit | undefined {
  if (value !== undefined) return (use) => inlineBinding(use, value, output, wrap);
  const values = valuesByName(known);
  const target: InlineTarget = {
    known,
    wrap,
    valueAt: (name) => values.get(name),
    table: tables ? (name) => output.imported(name, tables, `${known.name}_${name}`) : undefined,
  };
  return (use) => inline(use, target, output);
}

function inlineBinding(use: t.Node, value: Value, output: Output, wrap: Wrap): Edit | undefined {
  const { parent } = output.tree.contextOf(use);
  if (parent.type !== "ObjectProperty" || !parent.shorthand)
    return inlineConstant(use, value, output, wrap);
  // In `{ A }` the key and the value are the same text, so the key must be written out.
  const key = propertyKey(keyOf(parent) as string);
  return output.replace(use, "expression", [`${key}: `, ...wrap([literal(value)], use)]);
}

/** Vue compiles a template's `E.A` to `unref(E).A`, which is the same for anything but a ref. */
function throughUnref(tree: Tree, reference: t.Node): t.Node {
  const call = tree.parentOf(reference);
  if (call?.type !== "CallExpression" || call.arguments[0] !== reference) return reference;
  const { source, path } = importedNameOf(tree, call.callee) ?? {};
  return source === "vue" && path?.join() === "unref" && call.arguments.length === 1
    ? call
    : reference;
}

/**
 * Whether a bundler or compiler evaluates `use`, as in `import(…)`, and would treat a literal
 * differently.
 */
function isEvaluatedByTools(tree: Tree, use: t.Node): boolean {
  for (const node of tree.ancestry(use)) {
    if (node.type === "TSEnumDeclaration" || node.type === "ImportExpression") return true;
    if (isFunction(node)) return false;
    if (isKeyOfGlobal(tree, node)) return true;
    if (node.type !== "CallExpression" && node.type !== "NewExpression") continue;
    const { root } = pathOf(node.callee);
    if (root.type === "Import" || root.type === "MetaProperty") return true;
    if (root.type === "Identifier" && /^(require|URL)$/.test(root.name)) return true;
  }
  return false;
}

/** A bundler's `define` would match `process.env["KEY"]`, and put its value into the bundle. */
function isKeyOfGlobal(tree: Tree, node: t.Node): boolean {
  const parent = tree.parentOf(node) as t.Node;
  // What a pattern takes apart is not traced, so it may be a global.
  if (tree.slotOf(node) === "key") return tree.parentOf(parent)?.type === "ObjectPattern";
  if (tree.slotOf(node) !== "property") return false;
  let root = parent;
  while (isMemberAccess(root)) root = unwrap(root.object);
  return root.type === "MetaProperty" || (root.type === "Identifier" && !tree.bindingOf(root));
}

/** Whether `use` is in a declaration that compiles to nothing, so that its import may go too. */
function isErased(tree: Tree, use: t.Node): boolean {
  return [...tree.ancestry(use)].some((node) => {
    const { declare, abstract } = node as t.ClassProperty;
    return declare || node.type === "TSDeclareMethod" || (abstract && "key" in node);
  });
}

/**
 * Leaves the read in a dead branch: `(true ? 1 : Role.Admin)`. Compilers and frameworks decide from
 * the uses of an import whether to remove it, so they must see the uses that the author wrote.
 */
function keepingReference(source: string): Wrap {
  const text = ({ start, end }: t.Node): string => source.slice(start!, end!);
  return (value, replaced) => {
    const reference =
      replaced.type === "CallExpression"
        ? `${text(replaced.callee)}(${text(replaced.arguments[0]!)})`
        : text(replaced);
    return withDeadBranch(value, [reference]);
  };
}

// Step 1: from a macro call to the enum's name, options and entries. No value is worked out yet.
import type * as t from "@babel/types";
import type { Kind } from "../../model/enum.js";
import { requireUnconditional } from "../syntax/conditional.js";
import type { Evaluator } from "../constants/evaluator.js";
import { isPrimitive, shown, type Field, type Item } from "../constants/known.js";
import { allFields, requireWithinLimit, textOf } from "../constants/literals.js";
import { fail, where, type Faults } from "../faults/collect.js";
import { RULES } from "../../model/kinds.js";
import type { MacroCall } from "../syntax/macro-calls.js";
import { readOptions, type Options } from "./options.js";
import { importedNameOf } from "../syntax/imports.js";
import { docOf, isMemberAccess, keyOf, membersOfDeclaration } from "../syntax/nodes.js";
import { statementOf, withExport } from "../syntax/statements.js";
import type { Tree } from "../syntax/tree.js";

export interface Specification {
  kind: Kind;
  name: string;
  declared: boolean;
  doc?: string;
  options: Options;
  entries: Field[];
}

const UNNAMED = "Enum";

export function read(
  call: MacroCall,
  kind: Kind,
  evaluator: Evaluator,
  faults: Faults,
): Specification {
  const { tree } = evaluator;
  const declaration = declarationOf(tree, call);
  const boundName = declaration?.id.name ?? boundNameOf(tree, call.node);
  const attempt = <T>(work: () => T): T | undefined =>
    faults.attempt(work, `${boundName ?? call.macro}: `);

  const options = attempt(() => readOptions(call.args[1], RULES[kind], evaluator, attempt)) ?? {};
  const name = boundName ?? options.name?.value ?? UNNAMED;
  const entries = declaration
    ? attempt(() => {
        requireAdoptable(tree, call, declaration);
        return readDeclaration(tree, declaration);
      })
    : readEntries(call.args[0], name, evaluator, faults);
  const documented = declaration ? withExport(tree, declaration) : statementOf(tree, call.node);
  const doc = docOf(documented ?? tree.contextOf(call.node).parent);
  return { kind, name, declared: !!declaration, doc, options, entries: entries ?? [] };
}

/** The `enum` declaration that a call adopts. */
export function declarationOf(tree: Tree, call: MacroCall): t.TSEnumDeclaration | undefined {
  const binding = tree.likelyBindingOf(call.args[0]);
  return binding?.kind === "enum" ? (binding.declaration as t.TSEnumDeclaration) : undefined;
}

export function readDeclaration(tree: Tree, declaration: t.TSEnumDeclaration): Field[] {
  const { name } = declaration.id;
  const scope = tree.scopeOf(declaration);
  const other = scope.bindings.get(name)?.redeclaration ?? scope.maybeBinding(name);
  if (other) {
    fail(
      other,
      `this merges with the enum at ${where(declaration)}, and enumx takes no merged declarations. Put all members in one enum, and give anything else another name.`,
    );
  }
  const members = membersOfDeclaration(declaration);
  requireWithinLimit(declaration.id, members.length);
  members.forEach(requireUnconditional);
  return members.map((node) => ({
    name: node.id.type === "Identifier" ? node.id.name : textOf(node.id),
    node,
    expression: node.initializer ?? undefined,
    doc: docOf(node),
  }));
}

/** The list and object forms. An entry without an expression or a value is a bare name. */
export function readEntries(
  argument: t.Node,
  enumName: string,
  evaluator: Evaluator,
  faults: Faults,
): Field[] {
  const attempt = <T>(work: () => T): T | undefined => faults.attempt(work, `${enumName}: `);
  const entries = attempt(() => {
    if (importedNameOf(evaluator.tree, argument)) {
      fail(
        argument,
        "the members are imported, so they are not known at build time: a macro reads one file only. Move the call to the file that has them.",
      );
    }
    const members = evaluator.opened(evaluator.evaluate(argument), argument);
    if (isPrimitive(members) || members.kind === "function") {
      fail(
        argument,
        `the members are ${shown(members)}. Use a list, as in ["A", "B"], or an object, as in { A: 0, B: 5 }.`,
      );
    }
    if (members.kind === "object") return allFields(members, argument);
    return members.items.flatMap(
      (item) => attempt(() => readItem(item, argument, evaluator)) ?? [],
    );
  });
  return entries ?? [];
}

function readItem(item: Item, reader: t.Node, evaluator: Evaluator): Field {
  const entry = evaluator.opened(evaluator.valueOf(item), reader);
  if (typeof entry === "string") return { name: entry, node: item.node, doc: item.doc };
  const fields = !isPrimitive(entry) && entry.kind === "object" && allFields(entry, item.node);
  const [field] = fields || [];
  if (field && fields && fields.length === 1) return { ...field, doc: field.doc ?? item.doc };
  const what = fields ? `an object with ${fields.length} keys` : shown(entry);
  return fail(
    item.node,
    `${what} is no entry. Write each member as a name, "Apple", or as one name with its value, { Apple: 4 }.`,
  );
}

function requireAdoptable(tree: Tree, call: MacroCall, declaration: t.TSEnumDeclaration): void {
  const { parent } = tree.contextOf(call.node);
  const isBeside = tree.parentOf(parent) === tree.parentOf(withExport(tree, declaration));
  if (parent.type === "ExpressionStatement" && isBeside) return;
  fail(
    call.node,
    `this call replaces the declaration at ${where(declaration)}. Write it as a statement of its own, right under that declaration.`,
  );
}

function boundNameOf(tree: Tree, call: t.Node): string | undefined {
  const { parent, slot } = tree.contextOf(call);
  if (slot === "value") return keyOf(parent);
  const target =
    parent.type === "VariableDeclarator"
      ? parent.id
      : parent.type === "AssignmentExpression" && slot === "right"
        ? parent.left
        : undefined;
  if (target?.type === "Identifier") return target.name;
  if (!isMemberAccess(target)) return undefined;
  return tree.globalNameOf(target.object) === "module" ? undefined : keyOf(target);
}

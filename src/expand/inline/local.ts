// Inlines the uses of an enum in its own file, and removes the object if none is left.
import type * as t from "@babel/types";
import type { Entry } from "../../model/enum.js";
import { memberPath } from "../../model/wording.js";
import type { FileContext } from "../macros/context.js";
import type { Definition } from "../macros/enum/definitions.js";
import { staysDeclared } from "../macros/enum/emit-declaration.js";
import { emitObjectType } from "../macros/enum/emit-types.js";
import { isUsedInTypes } from "../../syntax/type-names.js";
import { inline, inlineConstant, type InlineTarget, type Wrap } from "./uses.js";
import { isAlwaysKept, leadsToImport, withDeadUses } from "../output/dead-uses.js";
import type { Edit } from "../output/output.js";
import { hoistedFunctions } from "../output/hoisted.js";
import { isFunctionLiteral, keyOf, unwrap } from "../../syntax/nodes.js";
import { blockOf, isTopLevel, statementOf, withExport } from "../../syntax/statements.js";
import type { Tree } from "../../syntax/tree.js";
import { accessOn, isWritten } from "../../syntax/uses.js";
import { Tables } from "./tables.js";

export interface InlinedEnum {
  uses: Edit[];
  tables: string[];
  objectRemoved: boolean;
}

/** `emitted` is the edit that defines the enum. */
export function inlineLocal(
  definition: Definition,
  emitted: Edit,
  file: FileContext,
): InlinedEnum | undefined {
  const { tree, output } = file;
  const { binding, checked, declaration, unsettled } = definition;
  if (unsettled) return undefined;
  if (!binding) return { uses: [], tables: [], objectRemoved: false };

  // Tables stand just before the enum, so they exist whenever it does.
  const isStatement = emitted.syntax === "statements";
  const stays = declaration && staysDeclared(definition, file);
  const own = isStatement ? emitted.node : (statementOf(tree, emitted.node) as t.Node);
  const statement = stays ? withExport(tree, declaration) : own;
  const isInBlock = !!blockOf(tree, statement);
  const tables = new Tables(
    checked,
    (name) => output.uniqueName(`${checked.name}_${name}`),
    (name) => output.imported(name),
    !!declaration,
  );
  const keepsUses = !isAlwaysKept(binding, tree) && hasEffectOrImport(definition, tree);
  const target: InlineTarget = {
    known: checked,
    valueAt: definition.valueAt,
    table: isInBlock && file.tables !== false ? (name) => tables.table(name) : undefined,
  };

  // Two places need a bare literal: another enum's value, which the compiler must evaluate, and a
  // mock factory, which the test runner moves above this enum.
  const hoisted = keepsUses ? hoistedFunctions(tree) : undefined;
  const needsConstant = (node: t.Node): boolean =>
    node.type === "TSEnumDeclaration" || !!hoisted?.has(node);
  const wrap: Wrap = (value) => withDeadUses(value, [binding.id.name]);

  const uses: Edit[] = [];
  let isNeeded = keepsUses || output.pinned.has(binding) || binding.scope.seenByEval;
  for (const reference of binding.references.filter((use) => output.isLive(use))) {
    const isIn = (test: (node: t.Node) => boolean): boolean =>
      [...tree.ancestry(reference)].some(test);
    // When this enum stays a declaration, its uses in declarations are left to the compiler.
    if (stays && isIn(({ type }) => type === "TSEnumDeclaration")) continue;
    const isCertain = tree.bindingOf(reference) === binding;
    if (isCertain) refuseWrite(reference, definition, file);
    const keptTarget = keepsUses && !isIn(needsConstant) ? { ...target, wrap } : target;
    const edit = isCertain ? inline(reference, keptTarget, output) : undefined;
    if (edit) uses.push(edit);
    else isNeeded = true;
  }
  if (tables.declarations.length > 0)
    output.insert(statement, "before", tables.declarations.join("\n"));

  const objectRemoved = !isNeeded && isInBlock && isRemovable(definition, statement, tree);
  if (objectRemoved) {
    output.remove(isStatement ? statement : binding.declaration);
    emitObjectType(definition, statement, file);
  }
  return { uses, tables: tables.declarations, objectRemoved };
}

/**
 * Inlines the reads of the bindings that `exportedEnum` and `exportMembers` generate. A literal is
 * right even where the read runs first, as it can in a cycle of imports.
 */
export function inlineGenerated(members: Entry[], file: FileContext): Edit[] {
  const { tree, output } = file;
  return members.flatMap(({ name, value }) => {
    if (value === undefined) return [];
    const reads = readsOf(name, file).filter((use) => tree.globalNameOf(use) === name);
    return reads.flatMap((use) => inlineConstant(use, value, output) ?? []);
  });
}

/** The source does not declare a generated binding, so its reads are among the file's globals. */
export function readsOf(name: string, { tree, output }: FileContext): t.Node[] {
  return (tree.globals.get(name) ?? []).filter((use) => output.isLive(use));
}

function refuseWrite(reference: t.Node, definition: Definition, file: FileContext): void {
  const { tree, diagnostics } = file;
  const { name: enumName, members } = definition.checked;
  const access = accessOn(tree, reference);
  if (!access || !isWritten(tree, access)) return;
  const name = keyOf(access);
  if (definition.isMerged && !members.some((member) => member.name === name)) return;
  const member = name === undefined ? `A member of ${enumName}` : memberPath(enumName, name);
  diagnostics.add(
    access,
    `${member} cannot be written or deleted: members are constants. Change the definition, or copy the value into a variable.`,
  );
}

/** Whether the definition runs code or uses an import, which must stay or go with the enum's uses. */
function hasEffectOrImport({ call, declaration, specification }: Definition, tree: Tree): boolean {
  const show = specification.options.show?.value;
  const value = show?.type === "ObjectProperty" ? unwrap(show.value) : undefined;
  if (value && !isFunctionLiteral(value) && value.type !== "Identifier") return true;
  return [call.node, ...(declaration ? [declaration] : [])]
    .flatMap((node) => tree.bindingsUsedIn(node))
    .some((binding) => leadsToImport(binding, tree));
}

function isRemovable(definition: Definition, statement: t.Node, tree: Tree): boolean {
  const { checked, declaration } = definition;
  const exporter = declaration ? tree.parentOf(declaration) : statement;
  if (checked.kind === "exported" || exporter?.type === "ExportNamedDeclaration") return false;
  // Only at the top level can `declare` stand in for the object.
  return (
    !declaration || isTopLevel(tree, statement) || !isUsedInTypes(tree, checked.name, "typeof")
  );
}

// Numbers the additions to a block enum in its own file, for as long as the file alone decides
// what the registry holds: from the definition up to the first point where other code could add.
import type * as t from "@babel/types";
import { createRegistry, planAddition, register } from "../../../model/registry.js";
import { hasCondition } from "../../../syntax/conditional.js";
import type { FileContext } from "../context.js";
import type { Definition, Definitions } from "../enum/definitions.js";
import { ifKnown } from "../../../syntax/diagnostics.js";
import { libraryFunctionOf } from "../../../syntax/imports.js";
import { CHANGING_FUNCTIONS } from "../../../syntax/source-text.js";
import { declarationIn, keyOf, plainPattern } from "../../../syntax/nodes.js";
import {
  blockOf,
  isDeferred,
  isInert,
  statementIn,
  statementOf,
  withExport,
} from "../../../syntax/statements.js";
import type { Tree } from "../../../syntax/tree.js";
import { accessOn, isCalled } from "../../../syntax/uses.js";
import type { AddCall } from "./additions.js";

export function numberAdditions(additions: AddCall[], file: FileContext): void {
  const byStatement = new Map(additions.map((addition) => [addition.statement, addition]));
  for (const target of new Set(additions.map(({ target }) => target))) {
    if (target) numberAdditionsTo(target, byStatement, file);
  }
}

function numberAdditionsTo(
  definition: Definition,
  additions: Map<t.Node | undefined, AddCall>,
  { tree, definitions, diagnostics }: FileContext,
): void {
  const { binding, declaration, checked } = definition;
  const start = declaration
    ? withExport(tree, declaration)
    : statementOf(tree, definition.call.node);
  const block = start && blockOf(tree, start);
  if (!binding || !start || !block) return;

  // Exposed: code elsewhere can reach the enum, so any call at all might add to it.
  let isExposed = start.type === "ExportNamedDeclaration" || binding.scope.seenByEval;
  // For each statement, how often it passes the enum to code that could change it.
  const escapes = new Map<t.Node | undefined, number>();
  for (const reference of binding.references) {
    if (!mayChange(reference, definition, definitions)) continue;
    const isExport = tree.parentOf(reference)?.type.startsWith("Export");
    if (isExport || isDeferred(tree, block, reference)) isExposed = true;
    else {
      const statement = statementIn(tree, block, reference);
      escapes.set(statement, (escapes.get(statement) ?? 0) + 1);
    }
  }

  const registry = createRegistry(checked, checked.members);
  const statements: t.Node[] = block.body;
  for (const statement of statements.slice(statements.indexOf(start))) {
    if (statement !== start && hasCondition(statement.leadingComments)) return;
    const addition = additions.get(statement);
    const isPlain = addition && isOnlyAddition(addition, tree);
    if (isPlain && addition.target === definition && escapes.get(statement) === 1) {
      const into = addition.block && { block: addition.block.value };
      const planned = planAddition(registry, { entries: addition.entries, into });
      if (!Array.isArray(planned)) {
        const entry = addition.entries[planned.entry ?? -1];
        return diagnostics.add((entry ?? addition.block ?? addition.call).node, planned.reason);
      }
      for (const member of planned) {
        register(registry, member);
        definition.added.set(member.name, { value: member.value, statement });
      }
    } else if (escapes.has(statement)) {
      return;
    } else if (isExposed && !(isPlain && addition.target) && !runsNoCode(statement, definitions)) {
      return;
    }
  }
}

/** Whether this use of the enum could lead to a change in it. */
function mayChange(reference: t.Node, definition: Definition, definitions: Definitions): boolean {
  const { tree } = definitions;
  const access = accessOn(tree, reference);
  if (access) {
    const typeName = definition.specification.options.typeName?.value;
    const mayBeHandle = typeName !== undefined && (keyOf(access) ?? typeName) === typeName;
    return mayBeHandle || isCalled(tree, access);
  }
  const { parent, outer } = tree.contextOf(reference);
  if (parent.type !== "CallExpression" || parent.arguments[0] !== outer) return true;
  const name = definitions.callAt(parent)?.macro ?? libraryFunctionOf(tree, parent);
  return name === undefined || CHANGING_FUNCTIONS.includes(name);
}

/** Whether the statement does nothing but make this addition, to a known block, and bind the result. */
function isOnlyAddition({ call, block, statement, isUnsettled }: AddCall, tree: Tree): boolean {
  if (isUnsettled || (block && block.value === undefined)) return false;
  const { parent } = tree.contextOf(call.node);
  if (parent.type === "ExpressionStatement") return true;
  const declaration = declarationIn(statement as t.Node);
  if (parent.type !== "VariableDeclarator" || declaration.type !== "VariableDeclaration")
    return false;
  const bindsPlainly = parent.id.type === "Identifier" || !!plainPattern(parent.id);
  return declaration.declarations.length === 1 && bindsPlainly;
}

function runsNoCode(statement: t.Node, definitions: Definitions): boolean {
  const isHarmless = (node: t.Node): boolean => {
    if (node.type === "MemberExpression") {
      return !node.computed && !!ifKnown(() => definitions.namedBy(node.object));
    }
    // An addition may change the enum, under another name.
    const isAddition = CHANGING_FUNCTIONS.includes(definitions.callAt(node)?.macro ?? "");
    return !isAddition && definitions.runsNoCode(node);
  };
  return isInert(statement, isHarmless);
}

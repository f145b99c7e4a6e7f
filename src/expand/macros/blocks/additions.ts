// Reads, evaluates and checks `add` and `addInBlock`. Other modules may add too, so the check refuses
// only what is wrong whatever the registry holds at run time.
import type * as t from "@babel/types";
import { DEFAULT_BASE, explainInvalidValue, fitsBase, inBase } from "../../../model/base.js";
import { checkNames, checkUniqueValues } from "../../../model/check.js";
import type { Value } from "../../../model/enum.js";
import { describeEntry, memberPath } from "../../../model/wording.js";
import type { CheckedMember } from "../enum/check.js";
import {
  addField,
  emptyObject,
  isPrimitive,
  shown,
  type Field,
  type ConstObject,
} from "../../constants/values.js";
import type { FileContext } from "../context.js";
import type { Definition, Definitions } from "../enum/definitions.js";
import { isBare, writtenValue, type EvaluatedMember } from "../enum/evaluate.js";
import {
  fail,
  CompileError,
  bailOut,
  ifKnown,
  where,
  type Diagnostics,
} from "../../../syntax/diagnostics.js";
import type { MacroCall } from "../../../syntax/macro-calls.js";
import { readEntries } from "../enum/read.js";
import { pathOf } from "../../../syntax/nodes.js";
import { blockOf, statementOf } from "../../../syntax/statements.js";
import type { Tree } from "../../../syntax/tree.js";

export interface AddCall {
  call: MacroCall;
  targetName: string;
  /** The enum, if this file defines it. */
  target?: Definition;
  /** For `addInBlock`; it has no value if only run time knows it. */
  block?: { node: t.Node; value?: number | bigint };
  entries: EvaluatedMember[];
  /** The statement of a block that runs the call exactly once, if there is one. */
  statement?: t.Node;
  /** The build does not know all its entries, so `entries` is only a part. */
  isUnsettled: boolean;
  /** The build does not even know all the names. */
  mayHaveMore: boolean;
}

/** Undefined if the call has an error. */
export function analyzeAddition(call: MacroCall, file: FileContext): AddCall | undefined {
  const { tree, definitions, diagnostics } = file;
  const errorsBefore = diagnostics.errorCount;
  const bailoutsBefore = diagnostics.bailouts.length;
  const hasErrors = (): boolean => diagnostics.errorCount > errorsBefore;
  const [targetNode] = call.args;
  const members = call.args.at(-1) as t.Node;

  // Read.
  const targetName = nameOfTarget(targetNode);
  const named = definitions.anyNamedBy(targetNode);
  if (named && named.checked.kind !== "block") {
    fail(targetNode, `${targetName} cannot gain members. Define it with blockEnum.`);
  }
  const target = definitions.namedBy(targetNode);
  const written = readEntries(members, targetName, definitions.evaluator, diagnostics);

  // Evaluate.
  const node = call.macro === "addInBlock" ? call.args[1] : undefined;
  const block = node && { node, value: blockNumber(node, targetName, definitions) };
  const entries = evaluateEntries(written, { targetName, target, block }, file);
  const isUnsettled = diagnostics.bailouts.splice(bailoutsBefore).length > 0;

  // Check.
  if (isUnsettled && !hasErrors()) definitions.requireBoundIn(members, `${targetName}: `);
  if (written.length === 0 && !hasErrors()) {
    fail(call.node, `Nothing to add to ${targetName}. Name at least one member.`);
  }
  checkEntries(targetName, target, entries, diagnostics);
  if (hasErrors()) return undefined;

  const own = statementOf(tree, call.node);
  const statement = own && blockOf(tree, own) ? own : undefined;
  if (statement) named?.additions.push({ statement, entries: written });
  const mayHaveMore = entries.length < written.length;
  return { call, targetName, target, block, entries, statement, isUnsettled, mayHaveMore };
}

function evaluateEntries(
  written: Field[],
  { targetName, target, block }: Pick<AddCall, "targetName" | "target" | "block">,
  { definitions, diagnostics }: FileContext,
): EvaluatedMember[] {
  const earlier = emptyObject(`the members of ${targetName} that are known at build time`);
  earlier.mayHave = () => true;
  for (const member of target?.checked.members ?? []) addField(earlier, member);

  function valueOf(entry: Field): Value {
    if (block) fail(entry.node, "addInBlock takes no values. Give the name alone, or use add.");
    if (!target) return valueInAnyBase(entry, earlier, definitions);
    const { base } = target.checked;
    return inBase(base, writtenValue(entry, earlier, definitions.evaluator, base));
  }

  return written.flatMap((entry) => {
    const { name, node, doc } = entry;
    if (entry.isGap) return [];
    if (isBare(entry)) return { name, node, doc };
    const value = diagnostics.attempt(() => valueOf(entry), `${memberPath(targetName, name)}: `);
    addField(earlier, { name, node, doc, value });
    return { name, node, doc, value };
  });
}

/**
 * Reports names that the file adds twice, and gives true if there are none. Only the build can
 * tell, since at run time a second call from one module looks like a hot reload.
 */
export function checkAcrossCalls(
  additions: AddCall[],
  { tree, diagnostics }: FileContext,
): boolean {
  const errorsBefore = diagnostics.errorCount;
  const seen = new Map<string, { addition: AddCall; node: t.Node }>();
  for (const addition of additions) {
    const { root, keys } = pathOf(addition.call.args[0]);
    const binding = tree.bindingOf(root);
    if (binding?.kind !== "const" && binding?.kind !== "import" && binding?.kind !== "enum")
      continue;
    for (const { name, node } of addition.entries) {
      const key = JSON.stringify([tree.orderOf(binding.id), ...keys, name]);
      const first = seen.get(key);
      if (!first) seen.set(key, { addition, node });
      else if (bothRun(tree, first.addition, addition)) {
        const member = memberPath(addition.targetName, name);
        diagnostics.add(
          node,
          `${member} is also added at ${where(first.node)}. Rename or remove one.`,
        );
      }
    }
  }
  return diagnostics.errorCount === errorsBefore;
}

/** What messages call the enum that a macro is given. `unnamed` stands for what is no variable. */
export function nameOfTarget(node: t.Node, unnamed = "(enum)"): string {
  const { root, keys } = pathOf(node);
  return keys.reduce(memberPath, root.type === "Identifier" ? root.name : unnamed);
}

/**
 * Another file's enum may hold bigints, and then so does the `m` of `(m) => …`. So arithmetic on it
 * that fails here with numbers, or loses a bit, is left to run time.
 */
function valueInAnyBase(entry: Field, earlier: ConstObject, { evaluator }: Definitions): Value {
  const written = evaluator.valueOf(entry);
  const readsMembers = !isPrimitive(written) && written.kind === "function";
  try {
    return writtenValue(entry, earlier, evaluator, readsMembers ? "Int64" : DEFAULT_BASE);
  } catch (error) {
    const isArithmetic = error instanceof CompileError && error.node.type === "BinaryExpression";
    if (readsMembers && isArithmetic) bailOut(error.node, error.message);
    throw error;
  }
}

function blockNumber(
  node: t.Node,
  enumName: string,
  { evaluator }: Definitions,
): number | bigint | undefined {
  const value = ifKnown(() => evaluator.evaluate(node));
  if (value === undefined) return undefined;
  const isInteger = isPrimitive(value) && (typeof value === "bigint" || Number.isInteger(value));
  if (isInteger && (value as number) >= 1) return value as number | bigint;
  return fail(node, `${shown(value)} is no block of ${enumName}. Use an integer, from 1.`);
}

function checkEntries(
  enumName: string,
  target: Definition | undefined,
  entries: EvaluatedMember[],
  diagnostics: Diagnostics,
): void {
  const initialMembers = target?.checked.members ?? [];
  const base = target?.checked.base;
  checkNames(
    enumName,
    [...initialMembers, ...entries],
    target?.specification.options.typeName?.value,
    diagnostics,
  );
  const valued = entries.filter((entry): entry is CheckedMember => entry.value !== undefined);
  checkUniqueValues(enumName, [...initialMembers, ...valued], diagnostics);
  for (const { name, value, node } of valued) {
    if (base ? fitsBase(base, value) : typeof value === "bigint" || Number.isSafeInteger(value))
      continue;
    const problem = base
      ? explainInvalidValue(base, value)
      : "is no exact integer. Use one, or a bigint.";
    diagnostics.add(node, `${describeEntry(enumName, { name, value })} ${problem}`);
  }
}

/** Whether running one call means running the other, unlike calls in two branches of an `if`. */
function bothRun(tree: Tree, a: AddCall, b: AddCall): boolean {
  const encloses = ({ statement }: AddCall, { call }: AddCall): boolean => {
    const block = statement && blockOf(tree, statement);
    return !!block && (block === tree.program || [...tree.ancestry(call.node)].includes(block));
  };
  return encloses(a, b) || encloses(b, a);
}

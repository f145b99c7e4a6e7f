// `add` and `addInBlock`. The call always stays, since the registry lives at run time; this reads
// it, refuses what is wrong whatever the registry holds, and records the module that adds.
import type * as t from "@babel/types";
import { DEFAULT_BASE, explainInvalidValue, fitsBase, inBase } from "../../../model/base.js";
import { checkNames, checkUniqueValues } from "../../../model/check.js";
import { type Entry, type Value } from "../../../model/enum.js";
import { describeEntry, memberPath, quoted } from "../../../model/wording.js";
import type { CheckedMember } from "../enum/check.js";
import {
  addField,
  emptyObject,
  isPrimitive,
  shown,
  type Field,
  type ConstObject,
} from "../../constants/values.js";
import { data, docsOf, withFacts, type Emitter } from "../enum/defining-call.js";
import type { Definition, Definitions } from "../enum/definitions.js";
import { isBare, writtenValue } from "../enum/evaluate.js";
import {
  Abandoned,
  fail,
  CompileError,
  Diagnostics,
  bailOut,
  where,
} from "../../../syntax/diagnostics.js";
import type { MacroCall } from "../../../syntax/macro-calls.js";
import { literal, record } from "../../output/code.js";
import { usesToKeep, withDeadUses } from "../../output/dead-uses.js";
import { asArgument, type Edit } from "../../output/output.js";
import { readEntries } from "../enum/read.js";
import { isFunction, pathOf, unwrap } from "../../../syntax/nodes.js";
import { blockOf, statementOf } from "../../../syntax/statements.js";
import type { Tree } from "../../../syntax/tree.js";

export interface AddedEntry extends Entry {
  node: t.Node;
  doc?: string;
}

export interface Addition {
  call: MacroCall;
  targetName: string;
  /** The enum, if this file defines it. */
  target?: Definition;
  /** For `addInBlock`; it has no value if only run time knows it. */
  block?: { node: t.Node; value?: number | bigint };
  entries: AddedEntry[];
  /** The statement of a block that runs the call exactly once, if there is one. */
  statement?: t.Node;
  /** The build does not know all its entries, so `entries` is only a part. */
  isUnsettled: boolean;
  /** Nor all their names. */
  mayHaveMore: boolean;
}

export function readAddition(
  call: MacroCall,
  definitions: Definitions,
  faults: Diagnostics,
): Addition {
  const { evaluator } = definitions;
  const { tree } = evaluator;
  const [targetNode] = call.args;
  const targetName = nameOfTarget(targetNode);
  const named = definitions.anyNamedBy(targetNode);
  const target = definitions.namedBy(targetNode);
  if (named && named.checked.kind !== "block") {
    fail(targetNode, `${targetName} cannot gain members. Define it with blockEnum.`);
  }

  const setbacks = faults.errorCount;
  const doubts = faults.bailouts.length;
  const blockNode = call.macro === "addInBlock" ? call.args[1] : undefined;
  const block = blockNode && {
    node: blockNode,
    value: blockNumber(blockNode, targetName, definitions),
  };
  const earlier = emptyObject(`the members of ${targetName} that are known at build time`);
  earlier.mayHave = () => true;
  for (const member of target?.checked.members ?? []) addField(earlier, member);

  const argument = call.args.at(-1) as t.Node;
  const written = readEntries(argument, targetName, evaluator, faults);
  const entries = written
    .filter(({ isGap }) => !isGap)
    .map((entry): AddedEntry => {
      const { name, node, doc } = entry;
      if (isBare(entry)) return { name, node, doc };
      const value = faults.attempt(
        () => {
          if (block) fail(node, "addInBlock takes no values. Give the name alone, or use add.");
          return target
            ? writtenValue(entry, earlier, evaluator, target.checked.base)
            : valueInAnyBase(entry, earlier, definitions);
        },
        `${memberPath(targetName, name)}: `,
      );
      const member = {
        name,
        node,
        doc,
        value: target ? inBase(target.checked.base, value) : value,
      };
      addField(earlier, member);
      return member;
    });
  const isUnsettled = faults.bailouts.splice(doubts).length > 0;
  if (isUnsettled && faults.errorCount === setbacks)
    definitions.requireBoundIn(argument, `${targetName}: `);
  if (written.length === 0 && faults.errorCount === setbacks) {
    fail(call.node, `Nothing to add to ${targetName}. Name at least one member.`);
  }
  checkEntries(targetName, target, entries, faults);
  if (faults.errorCount > setbacks) throw new Abandoned();

  const statement = statementOf(tree, call.node);
  const isInBlock = statement && blockOf(tree, statement);
  if (isInBlock) named?.additions.push({ statement, entries: written });
  return {
    call,
    targetName,
    target,
    block,
    entries,
    statement: isInBlock ? statement : undefined,
    isUnsettled,
    mayHaveMore: entries.length < written.length,
  };
}

/**
 * Whether no name is added twice. At run time a second call from one module looks like a hot
 * reload, so only the build can tell.
 */
export function checkAcrossCalls(additions: Addition[], tree: Tree, faults: Diagnostics): boolean {
  const setbacks = faults.errorCount;
  const byTarget = new Map<unknown, Map<string, { addition: Addition; node: t.Node }>>();
  for (const addition of additions) {
    const { root, keys } = pathOf(addition.call.args[0]);
    const binding = tree.bindingOf(root);
    if (binding?.kind !== "const" && binding?.kind !== "import" && binding?.kind !== "enum")
      continue;
    const seen = byTarget.get(binding) ?? new Map<string, { addition: Addition; node: t.Node }>();
    byTarget.set(binding, seen);
    for (const { name, node } of addition.entries) {
      const key = JSON.stringify([...keys, name]);
      const first = seen.get(key);
      if (!first) seen.set(key, { addition, node });
      else if (bothRun(tree, first.addition, addition)) {
        const member = memberPath(addition.targetName, name);
        faults.add(node, `${member} is also added at ${where(first.node)}. Rename or remove one.`);
      }
    }
  }
  return faults.errorCount === setbacks;
}

export function emitAddition(addition: Addition, emitter: Emitter): Edit {
  const { call, target, block, entries } = addition;
  const { output } = emitter;
  const module = emitter.moduleName();
  const mayKeepDocs = !target || target.specification.options.docs?.value;
  const hasDocs = mayKeepDocs && entries.some(({ doc }) => doc !== undefined);
  if (addition.isUnsettled || emitter.typeChecked) {
    // A name that its module adds again passes for a hot reload. Among computed names it is a clash.
    const facts = {
      module: addition.mayHaveMore ? undefined : module,
      docs: hasDocs ? docsOf(entries) : undefined,
    };
    return output.replace(call.node, "expression", withFacts(call, emitter, facts));
  }
  const helper = output.imported(block ? "addInBlockFrom" : "addFrom");
  const written = entries.map(({ name, value }) =>
    value === undefined ? quoted(name) : record([[name, literal(value)]]),
  );
  const pieces = [
    `${helper}(${module === undefined ? "void 0" : quoted(module)}, `,
    ...asArgument(call.args[0]),
    ...(block ? [", ", ...asArgument(block.node)] : []),
    `, [${written.join(", ")}]${hasDocs ? `, ${data(docsOf(entries))}` : ""})`,
  ];
  const uses = usesToKeep([call.node], pieces, emitter);
  return output.replace(call.node, "expression", withDeadUses(pieces, uses));
}

export function nameOfTarget(node: t.Node): string {
  const { root, keys } = pathOf(node);
  return keys.reduce(memberPath, root.type === "Identifier" ? root.name : "(enum)");
}

/** Another file's enum may hold bigints, so what fails here with numbers may work at run time. */
function valueInAnyBase(entry: Field, earlier: ConstObject, { evaluator }: Definitions): Value {
  try {
    return writtenValue(entry, earlier, evaluator, DEFAULT_BASE);
  } catch (error) {
    const readsMembers = !!entry.expression && isFunction(unwrap(entry.expression));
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
  // A block that is not known at build time is no fault.
  const known = new Diagnostics().attempt(() => evaluator.evaluate(node));
  if (known === undefined) return undefined;
  const isInteger = isPrimitive(known) && (typeof known === "bigint" || Number.isInteger(known));
  if (isInteger && (known as number) >= 1) return known as number | bigint;
  return fail(node, `${shown(known)} is no block of ${enumName}. Use an integer, from 1.`);
}

function checkEntries(
  enumName: string,
  target: Definition | undefined,
  entries: AddedEntry[],
  faults: Diagnostics,
): void {
  const founders = target?.checked.members ?? [];
  const base = target?.checked.base;
  checkNames(
    enumName,
    [...founders, ...entries],
    target?.specification.options.typeName?.value,
    faults,
  );
  const valued = entries.filter((entry): entry is CheckedMember => entry.value !== undefined);
  checkUniqueValues(enumName, [...founders, ...valued], faults);
  for (const { name, value, node } of valued) {
    if (base ? fitsBase(base, value) : typeof value === "bigint" || Number.isSafeInteger(value))
      continue;
    const problem = base
      ? explainInvalidValue(base, value)
      : "is no exact integer. Use one, or a bigint.";
    faults.add(node, `${describeEntry(enumName, { name, value })} ${problem}`);
  }
}

/** Whether one cannot run without the other. Calls in two branches of an `if` can. */
function bothRun(tree: Tree, a: Addition, b: Addition): boolean {
  const encloses = ({ statement }: Addition, { call }: Addition): boolean => {
    const block = statement && blockOf(tree, statement);
    return !!block && (block === tree.program || [...tree.ancestry(call.node)].includes(block));
  };
  return encloses(a, b) || encloses(b, a);
}

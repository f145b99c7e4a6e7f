// Words the steps of each kind of macro call for people. Defaults are left out.
import type * as t from "@babel/types";
import { DEFAULT_BASE } from "../../model/base.js";
import { describe } from "../../model/describe.js";
import { placeOf } from "../../syntax/diagnostics.js";
import type { Specification } from "../macros/enum/read.js";
import type {
  AdditionTrace,
  BranchingTrace,
  EnumTrace,
  ExportMembersTrace,
  Trace,
} from "../trace.js";
import { STEP_NAMES, type ExplainedCall, type StepName } from "./explanation.js";
import { StepBuilder, type Column } from "./step-builder.js";

type Builders = Record<StepName, StepBuilder>;

const AT_RUN_TIME = "at run time";
const ONLY_AT_RUN_TIME = "known only at run time";
const NO_MISTAKES = "no mistakes found";

const NAME: Column<{ name?: string }> = ["name", ({ name }) => wordOf(name)];
const VALUE: Column<{ value?: unknown }> = ["value", ({ value }) => valueOf(value) ?? AT_RUN_TIME];
const COUNTED: Column<{ counted?: boolean }> = ["", ({ counted }) => counted && "automatic"];
const DOC: Column<{ doc?: string }> = ["doc", ({ doc }) => wordOf(doc)];

export function explainCall(trace: Trace, source: string): ExplainedCall {
  const { macro, node } = trace.call;
  const shown = new Set<string>();
  const builders = byStep(() => new StepBuilder(source, shown));
  builders.read.nodes.add(node);
  const enumName = explain(trace, builders);
  return {
    title: enumName === undefined ? macro : `${macro} ${wordOf(enumName)}`,
    ...placeOf(node),
    steps: byStep((name) => builders[name].finish(node)),
  };
}

/** Gives the name of the enum that the call is about. */
function explain(trace: Trace, builders: Builders): string | undefined {
  switch (trace.kind) {
    case "enum":
      explainEnum(trace, builders);
      return trace.definition.specification.name;
    case "exportMembers":
      explainExportMembers(trace, builders);
      return trace.enumName;
    case "addition":
      explainAddition(trace, builders);
      return trace.addition.targetName;
    case "branching":
      explainBranching(trace, builders);
      return trace.branching?.enumName;
  }
}

function explainEnum(trace: EnumTrace, { read, evaluate, check, emit, inline }: Builders): void {
  const { specification, evaluated, checked, unsettled } = trace.definition;
  explainSpecification(specification, read);
  evaluate.table(evaluated, NAME, VALUE, COUNTED, DOC);
  if (unsettled) check.note(`Left to run time. ${unsettled.message}`);
  else {
    if (checked.base !== DEFAULT_BASE) check.field("base", checked.base);
    if (checked.open && !specification.options.open?.value)
      check.note("open to values without a name");
    check.table(checked.members, NAME, VALUE);
    if (check.parts.length === 0) check.note(NO_MISTAKES);
  }
  emit.edit(trace.edit);
  emit.insertion(trace.exports?.code);
  for (const use of trace.inlined?.uses ?? []) inline.edit(use);
  for (const table of trace.inlined?.tables ?? []) inline.insertion(table);
  if (trace.inlined?.objectRemoved) inline.note("no use is left, so the object is removed");
}

function explainSpecification(specification: Specification, read: StepBuilder): void {
  const { doc, options, entries, mayHaveOptions } = specification;
  read.field("doc", wordOf(doc));
  for (const [name, { node, value }] of Object.entries(options)) {
    read.nodes.add(node);
    if (name === "labels") {
      read.table(options.labels!.value, NAME, ["label", ({ text }) => wordOf(text)]);
    } else if (name === "show") {
      const show = value as t.Node;
      read.sourceField(name, [show.type === "ObjectProperty" ? show.value : show]);
    } else if (name !== "name") {
      read.field(name, typeof value === "string" ? wordOf(value) : valueOf(value));
    }
  }
  const hasTable = read.table(
    entries,
    // A spread that the build cannot open has no name, so it goes by its source.
    ["name", ({ name, node, isGap }) => (isGap ? read.codeOf(node) : wordOf(name))],
    ["", ({ isGap }) => isGap && ONLY_AT_RUN_TIME],
    ["value", ({ value }) => valueOf(value)],
    ["written", ({ expression }) => expression && read.codeOf(expression)],
    DOC,
    ["", ({ unsettled }) => unsettled && ONLY_AT_RUN_TIME],
  );
  if (!hasTable) read.field("entries", namesOf(entries));
  if (mayHaveOptions) read.note(`some options are ${ONLY_AT_RUN_TIME}`);
}

function explainExportMembers({ exports, uses }: ExportMembersTrace, steps: Builders): void {
  steps.evaluate.table(exports.members, NAME, VALUE, COUNTED, DOC);
  if (exports.members.length === 0) steps.check.note(NO_MISTAKES);
  steps.check.field("free names", namesOf(exports.members));
  steps.emit.insertion(exports.code);
  for (const use of uses) steps.inline.edit(use);
}

function explainAddition({ addition, edit }: AdditionTrace, steps: Builders): void {
  const { read, evaluate, check, emit } = steps;
  const { target, block, entries } = addition;
  read.sourceField("block", [block?.node]);
  read.sourceField(
    "entries",
    entries.map(({ node }) => node),
  );
  evaluate.field("block", valueOf(block?.value));
  // A bare name gets its value only from the registry, which the check step consults.
  evaluate.table(entries, NAME, DOC, ["value", (it) => "value" in it && VALUE[1](it)]);
  const assigned = entries.map(({ name }) => ({ name, value: target?.added.get(name)?.value }));
  if (!check.table(assigned, NAME, VALUE) && entries.length > 0) check.note(NO_MISTAKES);
  emit.edit(edit);
}

function explainBranching({ branching, emitted }: BranchingTrace, steps: Builders): void {
  const { read, evaluate, check, emit } = steps;
  if (branching) {
    const { tag, subject, written, arms, fallback, isExhaustive } = branching;
    read.field("key", wordOf(tag?.key));
    read.sourceField("subject", [subject]);
    read.sourceField("arms", written);
    read.sourceField("fallback", [fallback]);
    evaluate.table(arms, tag ? ["key", ({ node }) => evaluate.codeOf(node.key)] : NAME, VALUE);
    check.note(isExhaustive ? "every member has an arm" : NO_MISTAKES);
  }
  if ("reason" in emitted) emit.note(emitted.reason);
  else emit.edit(emitted);
}

function byStep<T>(make: (name: StepName) => T): Record<StepName, T> {
  return Object.fromEntries(STEP_NAMES.map((name) => [name, make(name)])) as Record<StepName, T>;
}

function namesOf(members: { name: string }[]): string {
  return members.map(({ name }) => wordOf(name)).join(", ");
}

/** Text is quoted unless it is one word. */
function wordOf(text: string | undefined): string | undefined {
  return text !== undefined && /^[\p{ID_Continue}$.]+$/u.test(text) ? text : valueOf(text);
}

/** A string is always quoted, to tell "1" from 1. */
function valueOf(value: unknown): string | undefined {
  return value === undefined ? undefined : describe(value);
}

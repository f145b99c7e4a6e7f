// The steps as `macroexpand` returns them. Programs read these fields, so each is named here, and
// none is copied from an internal object. Syntax is given as its source text.
import type * as t from "@babel/types";
import { placeOf, type Place } from "../syntax/diagnostics.js";
import type { EvaluatedMember } from "./macros/enum/evaluate.js";
import type { Options } from "./macros/enum/options.js";
import type { Edit, Piece } from "./output/output.js";
import type {
  AdditionTrace,
  BranchingTrace,
  EnumTrace,
  ExportMembersTrace,
  Trace,
} from "./trace.js";

/** What each step gave for one macro call, or null where it had nothing to do. */
export interface Steps extends Place {
  macro: string;
  read: unknown;
  evaluate: unknown;
  check: unknown;
  emit: unknown;
  inline: unknown;
}

type Results = Partial<Omit<Steps, "macro" | keyof Place>>;
type TextOf = (piece: Piece | undefined) => string | undefined;

export function stepsOf(trace: Trace, source: string): Steps {
  const text: TextOf = (piece) =>
    typeof piece === "object" ? source.slice(piece.start!, piece.end!) : piece;
  const { macro, node } = trace.call;
  const nothing = { read: null, evaluate: null, check: null, emit: null, inline: null };
  return { macro, ...placeOf(node), ...nothing, ...defined(resultsOf(trace, text)) };
}

function resultsOf(trace: Trace, text: TextOf): Results {
  switch (trace.kind) {
    case "enum":
      return enumSteps(trace, text);
    case "exportMembers":
      return exportMembersSteps(trace, text);
    case "addition":
      return additionSteps(trace, text);
    case "branching":
      return branchingSteps(trace, text);
  }
}

function enumSteps({ definition, edit, exports, inlined }: EnumTrace, text: TextOf): Results {
  const { specification, evaluated, checked, unsettled } = definition;
  const { kind, name, declared, doc, mayHaveOptions } = specification;
  const { base, open, blockLength, numBlocks } = checked;
  const options = optionsData(specification.options, text);
  const entries = specification.entries.map((entry) => {
    const { expression, isGap, unsettled } = entry;
    return defined({ ...memberData(entry), expression: text(expression), isGap, unsettled });
  });
  const members = checked.members.map(memberData);
  return {
    read: defined({ kind, name, declared, doc, options, entries, mayHaveOptions }),
    evaluate: evaluated.map(memberData),
    check: unsettled
      ? { reason: `Left to run time. ${unsettled.message}` }
      : { name, kind, base, open, blockLength, numBlocks, members },
    emit: defined({ definition: editData(edit, text), bindings: exports?.code }),
    inline: inlined && {
      uses: inlined.uses.map((use) => editData(use, text)),
      tables: inlined.tables,
      objectRemoved: inlined.objectRemoved,
    },
  };
}

function exportMembersSteps(
  { enumName, exports, uses }: ExportMembersTrace,
  text: TextOf,
): Results {
  return {
    read: { enum: enumName },
    evaluate: exports.members.map(memberData),
    check: { freeNames: exports.members.map(({ name }) => name) },
    emit: { bindings: exports.code },
    inline: uses.length > 0 ? { uses: uses.map((use) => editData(use, text)) } : undefined,
  };
}

function additionSteps({ addition, edit }: AdditionTrace, text: TextOf): Results {
  const { targetName, target, block, entries } = addition;
  const written = entries.map(({ node }) => text(node));
  return {
    read: defined({ enum: targetName, block: text(block?.node), entries: written }),
    evaluate: defined({ block: block?.value, entries: entries.map(memberData) }),
    check: entries.map(({ name }) => defined({ name, value: target?.added.get(name)?.value })),
    emit: editData(edit, text),
  };
}

function branchingSteps({ branching, emitted }: BranchingTrace, text: TextOf): Results {
  const emit = "reason" in emitted ? { reason: emitted.reason } : editData(emitted, text);
  if (!branching) return { emit };
  const { enumName, tag, subject, written, arms, fallback, isExhaustive } = branching;
  return {
    read: defined({
      enum: enumName,
      key: tag?.key,
      subject: text(subject),
      arms: written.map(text),
      fallback: text(fallback),
    }),
    evaluate: arms.map(({ name, node, value }) =>
      defined({ name, key: tag && text(node.key), line: lineOf(node), value }),
    ),
    check: defined({ provenExhaustive: isExhaustive }),
    emit,
  };
}

function optionsData(options: Options, text: TextOf): object {
  const labels = options.labels?.value.map(({ name, text, node }) => ({
    name,
    text,
    line: lineOf(node),
  }));
  const show = text(options.show?.value);
  return Object.fromEntries(
    Object.entries(options).map(([name, option]) => {
      const value = name === "labels" ? labels : name === "show" ? show : option.value;
      return [name, { value, line: lineOf(option.node) }];
    }),
  );
}

function memberData({ name, value, counted, node, doc }: EvaluatedMember): object {
  return defined({ name, value, counted, line: lineOf(node), doc });
}

function editData({ node, pieces }: Edit, text: TextOf): object {
  return { line: lineOf(node), from: text(node), to: pieces.map(text).join("") };
}

function lineOf(node: t.Node): number {
  return placeOf(node).line;
}

function defined(fields: object): object {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

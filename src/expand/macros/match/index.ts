import type { MatchFact } from "../../facts.js";
import { placeOf } from "../../faults/collect.js";
import { importedNameOf } from "../../syntax/imports.js";
import type { File, Macro } from "../macro.js";
import { emitMatch } from "./emit.js";
import { readMatch, type Match } from "./read.js";

export const matchMacro: Macro = {
  signatures: { match: ["E", "value", "arms", "fallback?"] },
  start(calls, file) {
    const { tree, definitions, faults } = file;
    let matches: Match[];
    return {
      // Arms are read against the members, and those of a block enum are numbered only by now.
      check: () => (matches = faults.each(calls, (call) => readMatch(call, tree, definitions))),
      emit: () => matches.forEach((match) => emitTraced(match, file)),
      describe: () => ({ matches: matches.flatMap((match) => matchFact(match, file) ?? []) }),
    };
  },
};

function emitTraced(match: Match, file: File): void {
  const { call, enumName, subject, arms, fallback, provenExhaustive } = match;
  file.trace(call, {
    read: { enum: enumName, subject, arms: arms.map(({ node }) => node), fallback },
    evaluate: arms.map(({ name, node, value }) => ({ name, node, value })),
    check: { provenExhaustive },
    emit: emitMatch(match, file.tree, file.output),
  });
}

function matchFact({ call, arms, fallback }: Match, { tree }: File): MatchFact | undefined {
  const imported = importedNameOf(tree, call.args[0]);
  const named = arms.map(({ name, line, column }) => ({ name, line, column }));
  return imported && { ...placeOf(call.node), imported, arms: named, hasFallback: !!fallback };
}

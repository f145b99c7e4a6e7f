import type { File, Macro } from "../macro.js";
import type { Branching, LeftToRunTime } from "./branching.js";
import { emitBranching } from "./emit.js";
import { readCases } from "./read-cases.js";
import { MatchReader } from "./read-match.js";

export const matchMacro: Macro = {
  signatures: {
    match: ["E", "value", "arms", "fallback?"],
    cases: ["value", "key", "arms", "fallback?"],
  },
  start(calls, file) {
    const { tree, definitions, faults } = file;
    const matches = new MatchReader(tree, definitions);
    let read: (Branching | LeftToRunTime)[];
    return {
      // Arms are read against the members, and those of a block enum are numbered only by now.
      check() {
        read = faults.each(calls, (call) =>
          call.macro === "match" ? matches.read(call) : readCases(call, definitions),
        );
      },
      // In source order, so that a call in an arm knows what became of that arm.
      emit: () => read.forEach((one) => emitTraced(one, file)),
      describe: () => ({ matches: matches.facts }),
    };
  },
};

function emitTraced(read: Branching | LeftToRunTime, file: File): void {
  if ("reason" in read) {
    return file.trace(read.call, { emit: { reason: `left to run time: ${read.reason}` } });
  }
  // The `switch` has none of the types that the call gives its arms and its result.
  const emit = file.typeChecked
    ? { reason: "left to run time: a type checker reads this text" }
    : emitBranching(read, file.tree, file.output);
  file.trace(read.call, { ...read.trace, emit });
}

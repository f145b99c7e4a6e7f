// `add` and `addInBlock`.
import type { File, Macro } from "../macro.js";
import { checkAcrossCalls, emitAddition, readAddition, type Addition } from "./additions.js";
import { settleAdditions } from "./certainty.js";
import { additionFact, runtimeChangeFacts } from "./describe.js";

export const blockMacros: Macro = {
  signatures: { add: ["E", "members"], addInBlock: ["E", "block", "names"] },
  start(calls, file) {
    const { tree, definitions, faults } = file;
    let additions: Addition[];
    return {
      read: () =>
        (additions = faults.each(calls, (call) => readAddition(call, definitions, faults))),
      evaluate() {
        if (checkAcrossCalls(additions, tree, faults))
          settleAdditions(additions, definitions, faults);
      },
      emit: () => additions.forEach((addition) => emitTraced(addition, file)),
      describe: () => ({
        additions: additions.flatMap((it) => (it.isUnsettled ? [] : additionFact(it, definitions))),
        runtimeChanges: runtimeChangeFacts(additions, definitions),
      }),
    };
  },
};

function emitTraced(addition: Addition, file: File): void {
  const { call, targetName, target, block, entries } = addition;
  file.trace(call, {
    read: { enum: targetName, block: block?.node, entries: entries.map(({ node }) => node) },
    evaluate: { block: block?.value, entries },
    check: entries.map(({ name }) => ({ name, value: target?.added.get(name)?.value })),
    emit: emitAddition(addition, file),
  });
}

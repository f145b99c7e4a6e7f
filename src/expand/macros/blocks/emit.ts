// Emits `add` and `addInBlock`. The call always stays, since the registry lives at run time. It gains
// the name of the module that adds, and literals in place of the written values.
import { quoted } from "../../../model/wording.js";
import { data, literal, record } from "../../output/code.js";
import { usesToKeep, withDeadUses } from "../../output/dead-uses.js";
import { asArgument, type Piece } from "../../output/output.js";
import type { AdditionTrace } from "../../trace.js";
import type { FileContext } from "../context.js";
import { docsOf, withBuildInfo } from "../enum/defining-call.js";
import type { AddCall } from "./additions.js";

export function emitAddition(addition: AddCall, file: FileContext): AdditionTrace {
  const { call } = addition;
  const edit = file.output.replace(call.node, "expression", addingCall(addition, file));
  return { kind: "addition", call, addition, edit };
}

function addingCall(addition: AddCall, file: FileContext): Piece[] {
  const { call, target, block, entries } = addition;
  const { output } = file;
  const module = file.moduleName?.();
  const mayKeepDocs = !target || target.specification.options.docs?.value;
  const hasDocs = mayKeepDocs && entries.some(({ doc }) => doc !== undefined);
  if (addition.isUnsettled || file.typeChecked) {
    // The registry takes a name that the same module adds again for a hot reload. Computed names
    // could repeat by mistake, so those get no module, and a repeat stays an error.
    const info = {
      module: addition.mayHaveMore ? undefined : module,
      docs: hasDocs ? docsOf(entries) : undefined,
    };
    return withBuildInfo(call, file, info);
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
  return withDeadUses(pieces, usesToKeep([call.node], pieces, output));
}

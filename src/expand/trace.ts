// What the steps gave for each macro call, syntax nodes included. `steps.ts` turns a trace into the
// data that `macroexpand` returns, and `explain/` into text for people.
import type { MacroCall } from "../syntax/macro-calls.js";
import type { InlinedEnum } from "./inline/local.js";
import type { AddCall } from "./macros/blocks/additions.js";
import type { Definition } from "./macros/enum/definitions.js";
import type { EvaluatedMember } from "./macros/enum/evaluate.js";
import type { Branching } from "./macros/match/arms.js";
import type { Edit } from "./output/output.js";

export type Trace = EnumTrace | ExportMembersTrace | AdditionTrace | BranchingTrace;

export interface EnumTrace {
  kind: "enum";
  call: MacroCall;
  definition: Definition;
  edit: Edit;
  /** Only for `exportedEnum`. */
  exports?: ExportMembersTrace["exports"];
  inlined?: InlinedEnum;
}

export interface ExportMembersTrace {
  kind: "exportMembers";
  call: MacroCall;
  enumName: string;
  /** The members that get a binding, and the code of those bindings. */
  exports: { members: EvaluatedMember[]; code: string };
  /** The inlined reads of the bindings. */
  uses: Edit[];
}

export interface AdditionTrace {
  kind: "addition";
  call: MacroCall;
  addition: AddCall;
  edit: Edit;
}

/** For `match` and `cases`. */
export interface BranchingTrace {
  kind: "branching";
  call: MacroCall;
  /** Absent if the arms cannot be expanded. */
  branching?: Branching;
  /** The edit, or why the call stays as it is. */
  emitted: Edit | { reason: string };
}

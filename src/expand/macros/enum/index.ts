// The macros that only define an enum.
import { inlineLocal } from "../../inline/local.js";
import type { Edit } from "../../output/output.js";
import type { Definition } from "./definitions.js";
import { emit, type DeclareAs } from "./emit.js";
import type { File, Macro } from "../macro.js";

export const DEFINING_SIGNATURE = ["members", "options?"];

export const enumMacros: Macro = {
  signatures: {
    enumx: DEFINING_SIGNATURE,
    flagEnum: DEFINING_SIGNATURE,
    blockEnum: DEFINING_SIGNATURE,
  },
  start(calls, file) {
    const emitted = new EmittedEnums(file);
    let definitions: Definition[];
    return {
      // Values refer to other enums, so `Definitions` takes each through three steps on demand.
      read: () => (definitions = file.faults.each(calls, (call) => file.definitions.of(call))),
      emit: () => definitions.forEach((definition) => emitted.add(definition)),
      inline: () => emitted.inline(),
    };
  },
};

/** The last two steps, for any macro that defines an enum. */
export class EmittedEnums {
  private readonly edits = new Map<Definition, Edit | undefined>();

  constructor(private readonly file: File) {}

  add(definition: Definition, declareAs?: DeclareAs): Edit | undefined {
    const { file } = this;
    const {
      call,
      specification: read,
      evaluated: evaluate,
      checked: check,
      unsettled,
    } = definition;
    const edit = file.faults.attempt(() => emit(definition, file, declareAs));
    file.trace(call, { read, evaluate, check, emit: { definition: edit } });
    if (unsettled)
      file.trace(call, { check: { reason: `Left to run time. ${unsettled.message}` } });
    else if (!file.typeChecked) this.edits.set(definition, edit);
    return edit;
  }

  inline(): void {
    for (const [definition, edit] of this.edits) {
      const inline = edit && inlineLocal(definition, edit, this.file);
      this.file.trace(definition.call, { inline });
    }
  }
}

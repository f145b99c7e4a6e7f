import type { FoundEnum } from "./linker.js";
import { digestOf } from "./digest.js";

/** It looks relative, because libraries often make every bare specifier external. */
export const TABLES_SPECIFIER = /^\.\/enumx-tables-[0-9a-f]+-\d+\.js$/;

/** The tables modules of a build. Each is named by content, so a name holds no path and is never stale. */
export class VirtualTables {
  private readonly enums = new Map<string, FoundEnum<unknown>>();

  specifierOf(found: FoundEnum<unknown>): string {
    const { module, fact } = found;
    const specifier = `./enumx-tables-${digestOf(module.source)}-${module.enums.indexOf(fact)}.js`;
    this.enums.set(specifier, found);
    return specifier;
  }

  /** The file that defines the enum, from which the module's own imports are resolved. */
  originOf(specifier: string): string | undefined {
    return this.enums.get(specifier)?.module.file;
  }

  codeOf(specifier: string): string | undefined {
    const found = this.enums.get(specifier);
    const { tablesModule } =
      require("../expand/inline/tables.js") as typeof import("../expand/inline/tables.js");
    return found && tablesModule(found.fact);
  }
}

import { hash } from "node:crypto";
import type * as Tables from "../expand/inline/tables.js";
import { remember } from "../modules/remember.js";
import type { Linked } from "./linker.js";

/** It looks relative, because libraries often make every bare specifier external. */
export const TABLES_SPECIFIER = /^\.\/enumx-tables-[0-9a-f]+\.js$/;

export function tablesCode(known: Tables.KnownEnum): string {
  return (require("../expand/inline/tables.js") as typeof Tables).tablesModule(known);
}

/** The tables modules of a build. Each is named by content, so a name holds no path and is never stale. */
export class VirtualTables {
  /** The module's own imports are resolved from `origin`. */
  readonly modules = new Map<string, { code: string; origin: string }>();
  private readonly specifiers = new Map<Tables.KnownEnum, string>();

  specifierOf({ constant, module }: Linked<unknown>, importer: string): string {
    return remember(this.specifiers, constant.known, () => {
      const code = tablesCode(constant.known);
      const specifier = `./enumx-tables-${hash("sha256", code, "hex").slice(0, 16)}.js`;
      // A published library may have no enumx, or one without the helpers that the tables use.
      this.modules.set(specifier, { code, origin: constant.isPublished ? importer : module.file });
      return specifier;
    });
  }
}

import { hash } from "node:crypto";
import { tablesModule } from "../expand/inline/tables.js";
import type { KnownEnum } from "../model/enum.js";
import { remember } from "../modules/collections.js";
import { ownFile } from "../modules/files/paths.js";

/** It looks relative, because libraries often make every bare specifier external. */
export const TABLES_SPECIFIER = /^\.\/enumx-tables-[0-9a-f]+\.js$/;

/**
 * The tables modules of a build. Each is named by content, so a name holds no path and is never
 * stale.
 */
export class VirtualTables {
  /** The module's own import of enumx is resolved from `origin`. */
  readonly modules = new Map<string, { code: string; origin: string }>();
  private readonly specifiers = new Map<KnownEnum, string>();

  specifierOf(known: KnownEnum, importer: string): string {
    return remember(this.specifiers, known, () => {
      const code = tablesModule(known);
      const specifier = `./enumx-tables-${hash("sha256", code, "hex").slice(0, 16)}.js`;
      // An installed package may have an older enumx of its own, without the helpers that tables use.
      const origin = importer.includes("node_modules") ? ownFile("cjs/hosts/rollup.js") : importer;
      this.modules.set(specifier, { code, origin });
      return specifier;
    });
  }
}

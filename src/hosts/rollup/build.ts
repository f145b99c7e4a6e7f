// The cross-file pass in one build of Rollup, Rolldown or Vite.
import { readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import type { PluginContext, ResolvedId } from "rollup";
import { Linker, type FoundEnum, type Link } from "../../link/linker.js";
import { remember } from "../../modules/remember.js";
import type { Inliner } from "../../link/transform.js";
import { digestOf } from "../../link/digest.js";
import { OUR_RESOLUTION, StallGuard } from "./deadlocks.js";
import { VirtualTables } from "../../link/virtual-tables.js";

interface RollupTarget {
  file: string;
  resolved: ResolvedId;
}

export class RollupBuild {
  readonly tables = new VirtualTables();
  private readonly linker = new Linker<RollupTarget>();
  private readonly guard = new StallGuard();
  /** The digest of each module's text as it reached this plugin. */
  private readonly arrived = new Map<string, string>();
  private readonly awaited = new Map<string, () => void>();
  private readonly trustedFiles = new Map<string, Promise<boolean>>();
  private readonly trustedTrails = new Map<FoundEnum<RollupTarget>, Promise<boolean>>();

  arrive(id: string, digest: string): void {
    this.arrived.set(id, digest);
    this.awaited.get(id)?.();
    this.guard.moved();
  }

  inliner(context: PluginContext): Inliner<RollupTarget> {
    return {
      linker: this.linker,
      resolve: async (source, importer) => {
        const resolved = await this.guard.wait(context.resolve(source, importer, OUR_RESOLUTION));
        if (!resolved || resolved.external || !isPlainFile(resolved.id)) return undefined;
        return { file: resolved.id, resolved };
      },
      read: (file) => readFileSync(file, "utf8"),
      tables: ({ found }) => Promise.resolve(this.tables.specifierOf(found)),
      relyOn: async ({ link, found }) => {
        // Rollup's cache knows only a module's own text, but never keeps one that has used this.
        (context as Partial<PluginContext>).cache?.has("inlined");
        if (context.meta.watchMode) {
          for (const { module } of [link, ...found.trail]) context.addWatchFile(module.file);
        }
        if (!(await this.isAsOnDisk(context, link))) return false;
        return remember(this.trustedTrails, found, async () => {
          // The others stand beside an `export *`, where a change could only make the name ambiguous.
          const verdicts = found.trail
            .filter(({ module }) => module.mayLeadToEnum())
            .map((step) => this.isAsOnDisk(context, step));
          return (await Promise.all(verdicts)).every(Boolean);
        });
      },
    };
  }

  /** False if another plugin loads the module in its own way, or changes it first. */
  private isAsOnDisk(context: PluginContext, link: Link<RollupTarget>): Promise<boolean> {
    const { file, resolved } = link.target;
    return remember(this.trustedFiles, file, async () => {
      if (!this.arrived.has(file)) {
        // To wait until the module has finished loading would deadlock in a cycle of imports.
        const arrival = new Promise<unknown>((done) => {
          this.awaited.set(file, () => done(undefined));
          context.load(resolved).then(done, done);
        });
        await this.guard.wait(arrival);
      }
      return this.arrived.get(file) === digestOf(link.module.source);
    });
  }
}

export function isPlainFile(id: string): boolean {
  return isAbsolute(id) && !/[?\0]/.test(id);
}

// The cross-file pass in one build of Rollup, Rolldown or Vite.
import { readFileSync } from "node:fs";
import { isAbsolute } from "node:path";
import type { PluginContext, ResolvedId } from "rollup";
import { withoutByteOrderMark } from "../../expand/syntax/byte-order-mark.js";
import { Linker, type Link } from "../../link/linker.js";
import { Report } from "../../link/report.js";
import type { Inliner } from "../../link/transform.js";
import { VirtualTables } from "../../link/virtual-tables.js";
import { manifestIn } from "../../modules/packages/manifest.js";
import { remember } from "../../modules/remember.js";
import { summarize } from "../../modules/summary.js";

interface RollupTarget {
  file: string;
  resolved: ResolvedId;
}

/** How plugins tell @rollup/plugin-commonjs not to load a module while it is being resolved. */
const AS_REQUIRE = { custom: { "node-resolve": { isRequire: true } } };
const STALL_MS = 5000;

export class RollupBuild {
  readonly tables = new VirtualTables();
  readonly report = new Report();
  private readonly linker = new Linker<RollupTarget>();
  /** Each module's text as it reached this plugin. */
  private readonly arrived = new Map<string, string>();
  private readonly awaited = new Map<string, (code: string) => void>();
  private readonly trusted = new Map<string, Promise<boolean>>();
  private readonly waiting = new Set<(value: undefined) => void>();
  private stall?: NodeJS.Timeout;

  constructor(private readonly hasCommonJsPlugin: boolean) {}

  /** Call with each module that arrives. */
  inliner(context: PluginContext, id: string, code: string): Inliner<RollupTarget> {
    // Rollup's cache knows only a module's own text, but never keeps one that has used this.
    const keepOutOfCache = (): unknown => (context as Partial<PluginContext>).cache?.has("");
    if (!("rolldownVersion" in context.meta) && summarize(id, code).mayLeadToEnum) keepOutOfCache();
    this.arrived.set(id, code);
    this.awaited.get(id)?.(code);
    this.stall?.refresh();
    return {
      linker: this.linker,
      report: this.report,
      warn: (message) => context.warn(message),
      resolve: async (source, importer) => {
        const resolved = await this.unlessStalled(context, this.resolve(context, source, importer));
        if (!resolved || resolved.external || !isPlainFile(resolved.id)) return undefined;
        return { file: resolved.id, resolved };
      },
      read: (file) => readFileSync(file, "utf8"),
      tables: (linked) => this.tables.specifierOf(linked, id),
      relyOn: async (way) => {
        keepOutOfCache();
        if (context.meta.watchMode) for (const { module } of way) context.addWatchFile(module.file);
        // The others stand beside an `export *`, where a change could only make the name ambiguous.
        const steps = way.filter(({ module }) => module.mayLeadToEnum);
        return (await Promise.all(steps.map((step) => this.isAsOnDisk(context, step)))).every(
          Boolean,
        );
      },
    };
  }

  /** Within a package, `require` finds what `import` does, unless the manifest tells them apart. */
  private async resolve(
    context: PluginContext,
    source: string,
    importer: string,
  ): Promise<ResolvedId | null> {
    if (this.hasCommonJsPlugin) {
      const own = this.linker.packageOf(importer);
      const isSame =
        /^\.\.?\/.*[^./]$/.test(source) ||
        !/"(import|require)":/.test(JSON.stringify(manifestIn(own) ?? {}));
      const resolved = isSame && (await context.resolve(source, importer, AS_REQUIRE));
      if (resolved && isPlainFile(resolved.id) && this.linker.packageOf(resolved.id) === own)
        return resolved;
    }
    return context.resolve(source, importer);
  }

  /** False if another plugin loads the module in its own way, or changes it first. */
  private isAsOnDisk(
    context: PluginContext,
    { target, module }: Link<RollupTarget>,
  ): Promise<boolean> {
    const { file, resolved } = target;
    return remember(this.trusted, file, async () => {
      // To wait until the module has finished loading would deadlock in a cycle of imports.
      const arrival = (): Promise<string | null> =>
        new Promise((done) => {
          this.awaited.set(file, done);
          // One that the filter keeps out must have come through every plugin unchanged.
          context.load(resolved).then(
            ({ code }) => done(code),
            () => done(null),
          );
        });
      const code = this.arrived.get(file) ?? (await this.unlessStalled(context, arrival()));
      return withoutByteOrderMark(code ?? "") === module.source;
    });
  }

  /**
   * A plugin that loads a module in order to resolve it waits for that module's transform, so a
   * cycle of imports would hang. Nothing shows that but the lack of progress.
   */
  private unlessStalled<T>(context: PluginContext, promise: Promise<T>): Promise<T | undefined> {
    const giveUp = (): void => {
      const reason = "it waited in vain for another plugin, which may be waiting for it";
      if (this.waiting.size > 0) this.report.warnOnce(reason, (message) => context.warn(message));
      for (const done of this.waiting) done(undefined);
    };
    return new Promise<T | undefined>((done, fail) => {
      this.waiting.add(done);
      this.stall ??= setTimeout(giveUp, STALL_MS);
      this.stall.ref().refresh();
      void promise.then(done, fail).then(() => {
        this.waiting.delete(done);
        if (this.waiting.size > 0) this.stall?.refresh();
        else this.stall?.unref();
      });
    });
  }
}

export function isPlainFile(id: string): boolean {
  return isAbsolute(id) && !/[?\0]/.test(id);
}

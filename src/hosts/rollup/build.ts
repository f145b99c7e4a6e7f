// The cross-file pass in one build of Rollup, Rolldown or Vite.
import { isAbsolute } from "node:path";
import type { PluginContext, ResolvedId } from "rollup";
import { withoutByteOrderMark } from "../../expand/syntax/byte-order-mark.js";
import { Memory } from "../../link/linker.js";
import { Report } from "../../link/report.js";
import type { Inliner } from "../../link/transform.js";
import { VirtualTables } from "../../link/virtual-tables.js";
import { packageOf, requiresAlike } from "../../modules/packages/own-package.js";
import { remember } from "../../modules/remember.js";
import { summarize } from "../../modules/summary.js";

interface RollupTarget {
  file: string;
  resolved: ResolvedId;
}

type Answer = Promise<ResolvedId | null>;

/** How plugins tell @rollup/plugin-commonjs not to load a module while it is being resolved. */
const AS_REQUIRE = { custom: { "node-resolve": { isRequire: true } } };
const STALL_MS = 5000;

export class RollupBuild {
  readonly tables = new VirtualTables();
  readonly report = new Report();
  private readonly memory = new Memory<RollupTarget>();
  /** Each module's text as it reached this plugin. */
  private readonly texts = new Map<string, string | Promise<string | null | undefined>>();
  private readonly awaited = new Map<string, (code: string) => void>();
  private readonly waiting = new Set<(value: undefined) => void>();
  private stall?: NodeJS.Timeout;

  constructor(private readonly hasCommonJsPlugin: boolean) {}

  /** Call with each module that arrives. */
  inliner(context: PluginContext, id: string, code: string): Inliner<RollupTarget> {
    // Rollup's cache knows only a module's own text, but never keeps one that has used this.
    const keepOutOfCache = (): unknown => (context as Partial<PluginContext>).cache?.has("");
    if (!("rolldownVersion" in context.meta) && summarize(id, code).mayLeadToEnum) keepOutOfCache();
    this.texts.set(id, code);
    this.awaited.get(id)?.(code);
    this.stall?.refresh();
    return {
      memory: this.memory,
      report: this.report,
      warn: (message) => context.warn(message),
      resolve: async (source, importer) => {
        const resolved = await this.unlessStalled(context, this.resolve(context, source, importer));
        if (!resolved || resolved.external || !isPlainFile(resolved.id)) return undefined;
        return { file: resolved.id, resolved };
      },
      tables: (linked) => this.tables.specifierOf(linked, id),
      relyOn: async (way) => {
        keepOutOfCache();
        if (context.meta.watchMode) for (const { module } of way) context.addWatchFile(module.file);
        // The others stand beside an `export *`, where a change could only make the name ambiguous.
        for (const step of way.filter(({ module }) => module.mayLeadToEnum)) {
          if ((await this.textOf(context, step.target)) !== step.module.source) return false;
        }
        return true;
      },
    };
  }

  private async resolve(context: PluginContext, source: string, importer: string): Answer {
    const own = this.hasCommonJsPlugin && packageOf(importer);
    if (own && requiresAlike(source, own)) {
      const found = await context.resolve(source, importer, AS_REQUIRE).catch(() => null);
      if (found && isPlainFile(found.id) && packageOf(found.id) === own) return found;
    }
    return context.resolve(source, importer);
  }

  /** It differs from the disk if another plugin loads the module in its own way, or changes it first. */
  private async textOf(context: PluginContext, { file, resolved }: RollupTarget): Promise<string> {
    // To wait until the module has finished loading would deadlock in a cycle of imports.
    const arrival = remember(this.texts, file, () => {
      const text = new Promise<string | null>((done) => {
        this.awaited.set(file, done);
        // One that the filter keeps out must have come through every plugin unchanged.
        void context
          .load(resolved)
          .catch(() => ({ code: null }))
          .then(({ code }) => done(code));
      });
      return this.unlessStalled(context, text);
    });
    return withoutByteOrderMark((await arrival) ?? "");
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

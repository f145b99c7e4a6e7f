// The modules of one build of Rollup, Rolldown or Vite, as the last transform sees them.
import { isAbsolute } from "node:path";
import type { PluginContext, ResolvedId } from "rollup";
import type { ModuleGraph } from "../../link/linker.js";
import { shownId } from "../../link/report.js";
import { pathOfId } from "../../modules/files/paths.js";
import { Module } from "../../modules/module.js";
import { remember } from "../../modules/collections.js";
import { isTypeScript } from "../../syntax/parse.js";
import { parseNatively } from "./estree.js";
import { deferred, Resolver, type Deferred } from "./resolver.js";

/** How long a build may stand still before the user is told what it waits for. */
const PATIENCE_MS = 30_000;

export class RollupGraph implements ModuleGraph {
  readonly resolver = new Resolver();
  private readonly resolved = new Map<string, ResolvedId>();
  private readonly modules = new Map<string, Deferred<(() => Module) | undefined>>();
  private readonly stallTimer = setTimeout(() => this.reportStall(), PATIENCE_MS).unref();

  constructor(private readonly context: PluginContext) {}

  /** Call with each module that reaches the last transform. */
  arrive(id: string, code: string, syntaxName: string): Module {
    this.stallTimer.refresh();
    // Not the importer's own `Module`, whose tree would then be kept for the whole build.
    this.slotOf(id).resolve(() => this.moduleOf(id, code, syntaxName));
    return this.moduleOf(id, code, syntaxName);
  }

  /**
   * Stops waiting for a module whose imports another plugin resolves: that plugin may wait for us.
   */
  giveUpOn(id: string): void {
    this.slotOf(id).resolve(undefined);
    this.resolver.giveUpOn(id);
  }

  async resolve(source: string, importer: string): Promise<string | undefined> {
    const resolved = await this.resolver.resolve(this.context, source, importer);
    if (!resolved || resolved.external || !isAbsolute(resolved.id)) return undefined;
    this.resolved.set(resolved.id, resolved);
    return resolved.id;
  }

  async load(id: string): Promise<Module | undefined> {
    const slot = this.slotOf(id);
    // `arrive` usually fills the slot, since to wait for `context.load` would deadlock in a cycle of
    // imports. But a module that is cached, or that a filter keeps out, never arrives.
    if (!slot.isSettled) {
      this.context.load(this.resolved.get(id) as ResolvedId).then(
        (info) => slot.resolve(() => this.moduleOf(id, info.code ?? "", pathOfId(id))),
        () => slot.resolve(undefined),
      );
    }
    return (await slot.promise)?.();
  }

  isMarkedPure(id: string): boolean {
    return this.context.getModuleInfo(id)?.moduleSideEffects === false;
  }

  close(): void {
    clearTimeout(this.stallTimer);
  }

  /**
   * No hook shows that a plugin has called `this.load`, so that deadlock cannot be avoided. This
   * only prints, since a bundle must not depend on the clock.
   */
  private reportStall(): void {
    const [id] = [...this.modules].find(([, slot]) => !slot.isSettled) ?? [];
    if (id === undefined) return;
    console.warn(
      `enumx: still waiting for ${shownId(id)}, to inline its enums. If the build does not go on, ` +
        "a plugin of that file is waiting for one of its importers. Set { inline: false }.",
    );
  }

  private moduleOf(id: string, code: string, syntaxName: string): Module {
    const { context } = this;
    // TypeScript's `f<E.A>(x)` is valid JavaScript too, where it compares.
    const isNative = "rolldownVersion" in context.meta && !isTypeScript(syntaxName);
    const parse = isNative ? parseNatively.bind(undefined, context) : undefined;
    return new Module(id, code, syntaxName, undefined, parse);
  }

  private slotOf(id: string): Deferred<(() => Module) | undefined> {
    return remember(this.modules, id, deferred<(() => Module) | undefined>);
  }
}

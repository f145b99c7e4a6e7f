import type { Compilation, Module as BundlerModule } from "webpack";
import type { ModuleGraph } from "../../link/linker.js";
import { Module } from "../../modules/module.js";
import { remember } from "../../modules/collections.js";

/** The modules that webpack or Rspack has built, each with the text that its last loader gave. */
export class BuiltGraph implements ModuleGraph {
  private readonly modules = new Map<string, BundlerModule>();
  private readonly imports = new Map<string, Map<string, BundlerModule>>();

  constructor(private readonly compilation: Compilation) {}

  resolve(source: string, importer: string): string | undefined {
    const module = this.importsOf(importer).get(source);
    // An external, federated or delegated module has no text of its own.
    const isScript = module?.type.startsWith("javascript/") && "loaders" in module;
    return isScript ? this.idOf(module) : undefined;
  }

  load(id: string): Module | undefined {
    const text = this.modules.get(id)?.originalSource()?.source();
    return text === undefined ? undefined : new Module(id, String(text), "built.js");
  }

  isMarkedPure(id: string): boolean {
    return !!this.modules.get(id)?.factoryMeta?.sideEffectFree;
  }

  /** The file, with the bundler's identifier as a query. */
  idOf(module: BundlerModule): string {
    const id = `${module.nameForCondition() ?? ""}?${module.identifier()}`;
    this.modules.set(id, module);
    return id;
  }

  /** By the request. */
  importsOf(id: string): Map<string, BundlerModule> {
    return remember(this.imports, id, () => {
      const imports = new Map<string, BundlerModule>();
      const module = this.modules.get(id) as BundlerModule;
      for (const connection of this.compilation.moduleGraph.getOutgoingConnections(module)) {
        const { type = "", request = "" } = (connection.dependency ?? {}) as Record<string, string>;
        if (/^(harmony|esm) /.test(type) && connection.resolvedModule)
          imports.set(request, connection.resolvedModule);
      }
      return imports;
    });
  }
}

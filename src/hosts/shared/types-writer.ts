// The option `types`: what `enumx types` does, at the moments that a build tool gives.
import { resolve } from "node:path";
import { folderWith } from "../../modules/files/paths.js";
import type * as Update from "../../project/declarations/file.js";
import type * as Projects from "../../project/sources/project.js";
import type { Watcher } from "../../project/sources/watch.js";

export class TypesWriter {
  private startWatching?: () => Watcher;
  private watcher?: Watcher;

  constructor(private readonly option: true | string) {}

  /** Serves the package that `root` is in. A file that cannot be written throws, unless watching. */
  write(root = "."): void {
    if (this.watcher) return this.watcher.run();
    const { declarationPathIn, updateDeclarations, watchDeclarations } =
      require("../../project/declarations/file.js") as typeof Update;
    const { Project } = require("../../project/sources/project.js") as typeof Projects;
    const folder = folderWith(resolve(root), "package.json") ?? root;
    const file = declarationPathIn(folder, this.option === true ? undefined : this.option);
    const project = new Project([folder]);
    report(updateDeclarations(project, file));
    this.startWatching = () => watchDeclarations(project, file, { persistent: false, report });
  }

  /** Keeps the file that was written current, also for modules that the tool does not load. */
  watch(): void {
    this.watcher ??= this.startWatching?.();
  }

  close(): void {
    this.watcher?.close();
    this.watcher = undefined;
  }
}

/** Mistakes in modules are left out, since the build reports them. */
function report({ failures }: Update.Update): void {
  for (const { file, message } of failures) {
    console.warn(`enumx: The generated types may be stale. ${file}: ${message}`);
  }
}

// Checks what loaders inlined against the finished module graph of webpack or Rspack. Externals,
// replacements, other loaders and a warm cache all show there, so none needs a case of its own.
import { hash } from "node:crypto";
import { promisify } from "node:util";
import type { Compilation, Compiler, Module as BundlerModule } from "webpack";
import type { Constant, ImportedConstant } from "../../expand/inline/imported.js";
import { literal } from "../../expand/output/code.js";
import { Linker, type LinkedEnum } from "../../link/linker.js";
import { Report } from "../../link/report.js";
import { remember } from "../../modules/collections.js";
import { BuiltGraph } from "./built-graph.js";

/** What an importer took one of its imports to be. */
interface Claim extends Omit<ImportedConstant, "constant"> {
  name: string;
  digest: string;
}

/** The bundler caches this with the module. */
interface BuildInfo {
  enumxClaims?: Claim[];
  enumxTables?: true;
}

const digests = new WeakMap<Constant["known"], string>();
const verifiers = new WeakMap<Compilation, Verifier>();

export function isVerified(compiler: Compiler): boolean {
  return compiler.hooks.finishMake.taps.some(({ name }) => name === "enumx");
}

/** Has each compilation checked from now on, those of child compilers too. */
export function verifyBuilds(compiler: Compiler): void {
  if (isVerified(compiler)) return;
  // Last, since frameworks add entries in this hook.
  compiler.hooks.finishMake.tapPromise({ name: "enumx", stage: 2 ** 30 }, (compilation) =>
    verifierOf(compilation).verify(),
  );
}

export function verifierOf(compilation: Compilation): Verifier {
  return remember(verifiers, compilation, () => new Verifier(compilation));
}

export function buildInfoOf(module: BundlerModule): BuildInfo {
  return (module.buildInfo ?? {}) as BuildInfo;
}

export function claimOf({ local, imported, path, constant, tables }: LinkedEnum): Claim {
  return { local, imported, path, tables, name: constant.known.name, digest: digestOf(constant) };
}

export function digestOf({ known, value }: Constant): string {
  const exact = (_: string, value: unknown): unknown =>
    typeof value === "bigint" || typeof value === "number" ? [typeof value, String(value)] : value;
  const digest = (): string => hash("sha256", JSON.stringify(known, exact), "hex").slice(0, 16);
  return remember(digests, known, digest) + (value === undefined ? "" : literal(value));
}

export class Verifier {
  readonly report = new Report();
  private hasStarted = false;
  private readonly unserved = new Set<string>();
  private readonly corrections = new Map<string, LinkedEnum[]>();

  constructor(private readonly compilation: Compilation) {}

  /** For a module that is built after the check: its imports as they really are, if it had any. */
  correctionsFor(module: BundlerModule): LinkedEnum[] | undefined {
    return this.hasStarted ? (this.corrections.get(module.identifier()) ?? []) : undefined;
  }

  async verify(): Promise<void> {
    this.hasStarted = true;
    const claims = new Map<string, Claim[]>();
    for (const module of this.compilation.modules) {
      const own = buildInfoOf(module).enumxClaims;
      if (own?.length) claims.set(module.identifier(), own);
    }
    // A bundler may skip what lies behind a barrel until a read needs it. So a claim that could
    // not be checked gets a second round, once the first has put its reads back.
    if (claims.size > 0 && (await this.correct(claims, false))) await this.correct(claims, true);
    if (!this.compilation.compiler.isChild()) this.report.end();
  }

  /** Builds again each module that does not have the imports as they are. True if there was one. */
  private async correct(claims: Map<string, Claim[]>, isLast: boolean): Promise<boolean> {
    const graph = new BuiltGraph(this.compilation);
    const linker = new Linker(graph);
    const mistaken: BundlerModule[] = [];
    for (const module of [...this.compilation.modules]) {
      const claimed = claims.get(module.identifier());
      if (!claimed || (isLast && !this.corrections.has(module.identifier()))) continue;
      const id = graph.idOf(module);
      const actual: LinkedEnum[] = [];
      for (const { local, imported, path, name, digest, tables } of claimed) {
        const found = await linker.find(id, { ...imported, path: [...imported.path, ...path] });
        const reason = found ? found.reason : "the finished build has no such definition";
        if (reason && isLast) this.report.left(name, id, reason);
        if (!found || reason) continue;
        const served = tables && graph.importsOf(id).get(tables);
        if (served && !buildInfoOf(served).enumxTables) this.unserved.add(tables);
        const keepsTables =
          tables && !this.unserved.has(tables) && digestOf(found.constant) === digest;
        actual.push({ ...found, local, imported, path, tables: keepsTables ? tables : undefined });
      }
      const built = buildInfoOf(module).enumxClaims;
      if (JSON.stringify(actual.map(claimOf)) === JSON.stringify(built)) continue;
      this.corrections.set(module.identifier(), actual);
      this.report.forget(id);
      mistaken.push(module);
    }
    const rebuild = promisify(this.compilation.rebuildModule.bind(this.compilation));
    await Promise.all(mistaken.map((module) => rebuild(module)));
    return mistaken.length > 0;
  }
}

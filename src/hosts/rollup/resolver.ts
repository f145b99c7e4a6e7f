// Resolves imports from inside a transform without a deadlock.
//
// Some plugins, such as @rollup/plugin-commonjs, resolve an import through the other plugins and
// then load the result before they answer. In a cycle of imports that waits for the very transform
// that asked. So the answer that such a plugin got is observed, and in a cycle it is used at once.
import type { CustomPluginOptions, PluginContext, ResolvedId } from "rollup";
import { remember } from "../../modules/collections.js";

interface Request {
  importer: string;
  answer: Deferred<ResolvedId | null>;
  /** How often `observe` has seen the request. */
  visits: number;
  /** The answer that another plugin got when it passed the request on. */
  inner?: ResolvedId;
}

type Edges = Map<string, Set<string>>;

export class Resolver {
  /** The importers for which an answer that was used early did not hold. */
  readonly wrongAnswers = new Set<string>();
  private readonly pending = new Map<string, Request>();
  /** Those of `pending` that have an inner answer. */
  private readonly observed = new Set<Request>();
  private readonly abandoned = new Set<string>();
  private readonly imports: Edges = new Map();
  private readonly importers: Edges = new Map();

  resolve(context: PluginContext, source: string, importer: string): Promise<ResolvedId | null> {
    const key = `${importer}\0${source}`;
    const request: Request = { importer, answer: deferred(), visits: 0 };
    const finish = async (resolved: ResolvedId | null): Promise<void> => {
      this.pending.delete(key);
      this.observed.delete(request);
      request.answer.resolve(resolved);
      if (resolved) this.addEdge(importer, resolved.id);
      const used = await request.answer.promise;
      if (used && used.id !== resolved?.id) this.wrongAnswers.add(importer);
    };
    this.pending.set(key, request);
    context.resolve(source, importer, { custom: { enumx: key } }).then(finish, () => finish(null));
    return request.answer.promise;
  }

  /** For a `resolveId` hook that comes before all others. Undefined if the request is not ours. */
  observe(
    context: PluginContext,
    source: string,
    importer: string | undefined,
    options: { custom?: CustomPluginOptions },
  ): Promise<ResolvedId | null> | null | undefined {
    const request = this.pending.get(String(options.custom?.enumx ?? `${importer}\0${source}`));
    if (!request) return undefined;
    // Visits alternate: one from a call of ours, which passes, then one from another plugin.
    if (request.visits++ % 2 === 0) return null;
    return context.resolve(source, importer, { ...options, skipSelf: false }).then((inner) => {
      if (!inner) return null;
      this.observed.add(Object.assign(request, { inner }));
      if (this.abandoned.has(inner.id)) request.answer.resolve(null);
      this.addEdge(request.importer, inner.id);
      return inner;
    });
  }

  giveUpOn(id: string): void {
    this.abandoned.add(id);
    for (const { inner, answer } of this.observed) if (inner?.id === id) answer.resolve(null);
  }

  private addEdge(importer: string, id: string): void {
    remember(this.imports, importer, () => new Set()).add(id);
    remember(this.importers, id, () => new Set()).add(importer);
    const below = this.observed.size > 0 && reachable(this.imports, id);
    if (!below || !below.has(importer)) return;
    const above = reachable(this.importers, importer);
    for (const { importer, inner, answer } of this.observed)
      if (inner && below.has(importer) && above.has(inner.id)) answer.resolve(inner);
  }
}

function reachable(edges: Edges, start: string): Set<string> {
  const reached = new Set([start]);
  for (const id of reached) for (const next of edges.get(id) ?? []) reached.add(next);
  return reached;
}

/** A promise that is resolved from outside. The first value counts. */
export interface Deferred<T> {
  promise: Promise<T>;
  isSettled: boolean;
  resolve(value: T): void;
}

export function deferred<T>(): Deferred<T> {
  let settle: (value: T) => void;
  return {
    promise: new Promise<T>((resolve) => (settle = resolve)),
    isSettled: false,
    resolve(value) {
      this.isSettled = true;
      settle(value);
    },
  };
}

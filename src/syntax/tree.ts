import type * as t from "@babel/types";
import { Declarations } from "./declarations.js";
import { isFunction, isNode, unwrap, wrapped } from "./nodes.js";
import { lookUp, Scope, type Binding, type Reference } from "./scope.js";

interface Site {
  node: t.Node;
  parent: t.Node;
  key: string;
  /** The position in the list under `key`, or 0 if that holds a single node. */
  index: number;
  scope: Scope;
  /** The position in the walk, which follows the source. */
  order: number;
  binding?: Binding;
  certain?: boolean;
}

const SKIPPED_KEYS = new Set([
  ...["loc", "range", "extra", "leadingComments", "trailingComments", "innerComments"],
  ...["typeAnnotation", "returnType", "typeParameters", "typeArguments", "predicate"],
  ...["superTypeParameters", "superTypeArguments", "implements"],
]);
const TYPE_DECLARATION =
  /^(TS(TypeAlias|Interface)Declaration|TSDeclare|TSIndexSignature|Declare|TypeAlias|OpaqueType|InterfaceDeclaration)/;
const NAME_KEYS = new Set(["id", "label", "imported", "exported", "meta"]);

export function isTypeDeclaration(node: t.Node): boolean {
  return TYPE_DECLARATION.test(node.type);
}

/** A program, indexed: each node's parent, and the binding of each name that is used. */
export class Tree {
  readonly scope = new Scope();
  /** Every identifier in the file, so that generated ones can differ. */
  readonly names = new Set<string>();
  /** Uses of names that the file does not bind. */
  readonly globals = new Map<string, Reference[]>();
  readonly calls: (t.CallExpression | t.ImportExpression)[] = [];
  /** The declarations of enums and namespaces. */
  readonly mergeables: (t.TSEnumDeclaration | t.TSModuleDeclaration)[] = [];
  hasDecorators = false;
  private readonly sites = new Map<t.Node, Site>();
  private readonly inOrder: Site[] = [];

  constructor(readonly program: t.Program) {
    for (const site of this.walk()) {
      const reference = site.node as Reference;
      const { binding, certain } = lookUp(site.scope, reference.name);
      site.binding = binding;
      site.certain = certain;
      if (binding) binding.references.push(reference);
      else if (!this.globals.get(reference.name)?.push(reference)) {
        this.globals.set(reference.name, [reference]);
      }
    }
  }

  /** Every node but those inside types, in source order. */
  get nodes(): t.Node[] {
    return [...this.sites.keys()];
  }

  parentOf(node: t.Node): t.Node | undefined {
    return this.sites.get(node)?.parent;
  }

  /** The field of its parent that holds `node`. */
  slotOf(node: t.Node): string {
    return this.siteOf(node).key;
  }

  /** The list that `node` is in, if it is in one. */
  siblingsOf(node: t.Node): t.Node[] | undefined {
    const { parent, key } = this.siteOf(node);
    const holder = (parent as unknown as Record<string, unknown>)[key];
    return Array.isArray(holder) ? (holder as t.Node[]) : undefined;
  }

  /** The next node in that list, or with -1 the previous one. */
  neighbourOf(node: t.Node, step: 1 | -1): t.Node | undefined {
    return this.siblingsOf(node)?.[this.siteOf(node).index + step];
  }

  orderOf(node: t.Node): number {
    return this.siteOf(node).order;
  }

  scopeOf(node: t.Node): Scope {
    return this.siteOf(node).scope;
  }

  /** The binding that `node` names, if there can be no doubt. */
  bindingOf(node: t.Node): Binding | undefined {
    const site = this.sites.get(unwrap(node));
    return site?.certain ? site.binding : undefined;
  }

  /** The binding that `node` names unless `with`, `eval` or a merged declaration interferes. */
  likelyBindingOf(node: t.Node): Binding | undefined {
    return this.sites.get(unwrap(node))?.binding;
  }

  /** The likely binding of each name that is used in `node`. */
  bindingsUsedIn(node: t.Node): Binding[] {
    const first = this.orderOf(node);
    const found: Binding[] = [];
    for (let order = first, site; (site = this.inOrder[order]); order++) {
      if (order > first && (this.sites.get(site.parent)?.order ?? -1) < first) break;
      if (site.binding) found.push(site.binding);
    }
    return found;
  }

  /** `start`, then the bindings that their declarations use, and so on, but none beyond a dead end. */
  *bindingsReachedFrom(
    start: Binding[],
    isDeadEnd?: (binding: Binding) => boolean,
  ): Generator<Binding> {
    const reached = new Set(start);
    for (const binding of reached) {
      yield binding;
      if (isDeadEnd?.(binding)) continue;
      for (const next of this.bindingsUsedIn(binding.declaration)) reached.add(next);
    }
  }

  /** The name that `node` uses, if no declaration in the file binds it. */
  globalNameOf(node: t.Node): string | undefined {
    const site = this.sites.get(unwrap(node));
    return site?.certain && !site.binding ? (site.node as Reference).name : undefined;
  }

  /** `node` with the types and parentheses around it, and the parent and field that hold that. */
  contextOf(node: t.Node): { outer: t.Node; parent: t.Node; slot: string } {
    let site = this.siteOf(node);
    while (wrapped(site.parent) === site.node) site = this.siteOf(site.parent);
    return { outer: site.node, parent: site.parent, slot: site.key };
  }

  /** From `node` itself up to the top-level statement. */
  *ancestry(node: t.Node): Generator<t.Node> {
    for (let site = this.sites.get(node); site; site = this.sites.get(site.parent)) yield site.node;
  }

  private siteOf(node: t.Node): Site {
    const site = this.sites.get(node);
    if (!site) throw new Error(`enumx lost track of a ${node.type}. Please report this.`);
    return site;
  }

  /** Visits with a stack of its own, so that depth is no limit, and gives the uses of names. */
  private walk(): Site[] {
    const declarations = new Declarations();
    const references: Site[] = [];
    const pending: Site[] = [];
    const queueChildren = (parent: t.Node, outer: Scope, inner: Scope): void => {
      for (const key of Object.keys(parent).reverse()) {
        const child = (parent as unknown as Record<string, unknown>)[key];
        if (typeof child !== "object" || SKIPPED_KEYS.has(key)) continue;
        const scope = scopeOfChild(parent, key, outer, inner);
        const children: unknown[] = Array.isArray(child) ? child : [child];
        for (let i = children.length - 1; i >= 0; i--) {
          const node = children[i];
          if (isNode(node)) pending.push({ node, parent, key, index: i, scope, order: 0 });
        }
      }
    };

    queueChildren(this.program, this.scope, this.scope);
    for (let site = pending.pop(); site; site = pending.pop()) {
      const { node, parent, scope } = site;
      site.order = this.inOrder.push(site) - 1;
      this.sites.set(node, site);
      if (isTypeDeclaration(node)) continue;
      if (node.type === "Identifier" || node.type === "JSXIdentifier") {
        this.names.add(node.name);
        if (!declarations.ids.has(node) && this.isReference(site)) references.push(site);
      } else if (node.type === "CallExpression" || node.type === "ImportExpression") {
        this.calls.push(node);
        if (isDirectEval(node)) exposeToEval(scope);
      } else if (node.type === "TSEnumDeclaration" || node.type === "TSModuleDeclaration") {
        this.mergeables.push(node);
      } else if (node.type === "Decorator") this.hasDecorators = true;
      queueChildren(node, scope, declarations.enter(node, parent, scope));
    }
    declarations.mergeBlocks();
    return references;
  }

  private isReference({ node, parent, key }: Site): boolean {
    if (node.type === "JSXIdentifier") {
      if (parent.type === "JSXMemberExpression") return key === "object";
      return parent.type === "JSXOpeningElement" && !/^[a-z]/.test(node.name);
    }
    if (key === "key" || key === "property") return "computed" in parent && !!parent.computed;
    if (parent.type === "TSQualifiedName") return key === "left";
    if (parent.type === "ExportSpecifier" && key === "local") {
      return !(this.parentOf(parent) as t.ExportNamedDeclaration).source;
    }
    return !NAME_KEYS.has(key);
  }
}

function scopeOfChild(parent: t.Node, key: string, outer: Scope, inner: Scope): Scope {
  if (key === "decorators") {
    const onParameter = outer.kind === "parameters" && !parent.type.startsWith("Class");
    return onParameter && outer.parent ? outer.parent : outer;
  }
  const runsOutside =
    key === "discriminant" ||
    (key === "key" && isFunction(parent)) ||
    (key === "object" && parent.type === "WithStatement");
  return runsOutside ? outer : inner;
}

function isDirectEval(node: t.Node): boolean {
  const callee = node.type === "CallExpression" ? unwrap(node.callee) : undefined;
  return callee?.type === "Identifier" && callee.name === "eval";
}

function exposeToEval(from: Scope): void {
  from.varScope.dynamic = true;
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) scope.seenByEval = true;
}

import type * as t from "@babel/types";

export type Reference = t.Identifier | t.JSXIdentifier;

export interface Binding {
  kind: "const" | "import" | "enum" | "enum member" | "other";
  id: t.Identifier;
  /** The declarator, specifier or declaration. */
  declaration: t.Node;
  /** A second declaration of the name in the same scope. */
  redeclaration?: t.Node;
  scope: Scope;
  /** Uses as a value, exports included. Uses in types are not listed. */
  references: Reference[];
}

export class Scope {
  readonly bindings = new Map<string, Binding>();
  /** The members of same-named namespaces or enums, which TypeScript may merge with this one. */
  readonly merged: Map<string, { scope: Scope; node: t.Node }[]>[] = [];
  private uncertain?: Map<string, t.Node>;
  /** `with` or a direct `eval` may bind any name here. */
  dynamic = false;
  /** A direct `eval` may read any name here. */
  seenByEval = false;
  /** Where a `var` written here is bound. */
  readonly varScope: Scope;

  constructor(
    readonly parent?: Scope,
    readonly kind: "block" | "body" | "parameters" = "block",
  ) {
    this.varScope = parent && kind === "block" ? parent.varScope : this;
  }

  declare(id: t.Identifier, kind: Binding["kind"], declaration: t.Node): void {
    const existing = this.bindings.get(id.name);
    if (existing) existing.redeclaration ??= declaration;
    else this.bindings.set(id.name, { kind, id, declaration, scope: this, references: [] });
  }

  declareMaybe(name: string, declaration: t.Node): void {
    (this.uncertain ??= new Map()).set(name, declaration);
  }

  /** A declaration that binds `name` here or not, depending on the compiler and on merging. */
  maybeBinding(name: string): t.Node | undefined {
    for (const owners of this.merged) {
      const other = owners.get(name)?.find(({ scope }) => scope !== this);
      if (other) return other.node;
    }
    return this.uncertain?.get(name);
  }
}

/** The nearest binding of `name`, and whether nothing nearer could bind it too. */
export function lookUp(from: Scope, name: string): { binding?: Binding; certain: boolean } {
  let certain = true;
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const binding = scope.bindings.get(name);
    if (binding) return { binding, certain: certain && !binding.redeclaration };
    if ((scope.dynamic && scope.parent) || scope.maybeBinding(name)) certain = false;
  }
  return { certain };
}

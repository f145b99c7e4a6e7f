// JavaScript's and TypeScript's scoping rules. Babel's own scope will not do: it has no bindings
// for enums, their members or merged namespaces, and other plugins leave it stale.
import type * as t from "@babel/types";
import { declarationIn, identifiersIn, isFunction, membersOfDeclaration, nameOf } from "./nodes.js";
import { Scope, type Binding } from "./scope.js";

type Pattern = t.Node | null | undefined;

export class Declarations {
  /** Identifiers that declare a name rather than use one. */
  readonly ids = new Set<t.Node>();
  /** The blocks of namespaces and enums by name, since same-named ones see each other's members. */
  private readonly blocks = new Map<string, { scope: Scope; shared: [string, t.Node][] }[]>();

  /** Records what `node` declares, and gives the scope inside it. */
  enter(node: t.Node, parent: t.Node, scope: Scope): Scope {
    if (isFunction(node)) return this.enterFunction(node, scope);
    switch (node.type) {
      case "VariableDeclaration":
        for (const declarator of node.declarations) {
          if (node.declare) this.declareMaybe(scope, declarator.id, node);
          else if (node.kind === "var") this.declare(scope.varScope, declarator.id, declarator);
          else if (node.kind === "const") this.declare(scope, declarator.id, declarator, "const");
          else this.declare(scope, declarator.id, declarator);
        }
        return scope;
      case "ImportSpecifier":
      case "ImportDefaultSpecifier":
      case "ImportNamespaceSpecifier":
        this.declare(scope, node.local, node, "import");
        return scope;
      case "TSImportEqualsDeclaration":
        this.declare(scope, node.id, node, "import");
        return scope;
      case "ClassDeclaration":
        if (node.declare) this.declareMaybe(scope, node.id, node);
        else this.declare(scope, node.id, node);
        return scope;
      case "EnumDeclaration":
        this.declare(scope, node.id, node);
        return scope;
      case "ClassExpression":
        return this.declare(new Scope(scope), node.id, node);
      case "CatchClause":
        return this.declare(new Scope(scope), node.param, node);
      case "TSEnumDeclaration":
        return this.enterEnum(node, scope);
      case "TSModuleDeclaration":
        return this.enterNamespace(node, scope);
      case "BlockStatement":
        return new Scope(scope, isFunction(parent) ? "body" : "block");
      case "StaticBlock":
        return new Scope(scope, "body");
      case "ForStatement":
      case "ForInStatement":
      case "ForOfStatement":
      case "SwitchStatement":
        return new Scope(scope);
      case "WithStatement":
        return Object.assign(new Scope(scope), { dynamic: true });
      default:
        return scope;
    }
  }

  /** Call once the whole file is entered. */
  mergeBlocks(): void {
    for (const blocks of this.blocks.values()) {
      if (blocks.length === 1) continue;
      const owners = new Map<string, { scope: Scope; node: t.Node }[]>();
      for (const { scope, shared } of blocks) {
        scope.merged.push(owners);
        for (const [name, node] of shared) {
          // Two are enough for every block to find one that is not its own.
          owners.set(name, [...(owners.get(name) ?? []).slice(0, 1), { scope, node }]);
        }
      }
    }
  }

  private enterFunction(node: t.Function, scope: Scope): Scope {
    const inner = new Scope(scope, "parameters");
    for (const parameter of node.params) this.declare(inner, parameter, node);
    if (node.type === "FunctionExpression") this.declare(inner, node.id, node);
    if (node.type === "FunctionDeclaration") {
      this.declare(scope, node.id, node);
      // Outside strict mode, a function in a block is also a `var` of the function around it.
      if (scope !== scope.varScope) this.declareMaybe(scope.varScope, node.id, node);
    }
    return inner;
  }

  private enterEnum(node: t.TSEnumDeclaration, scope: Scope): Scope {
    this.declare(scope, node.id, node, "enum");
    const inner = new Scope(scope);
    const members = membersOfDeclaration(node);
    for (const member of members) {
      inner.declare({ type: "Identifier", name: nameOf(member.id) }, "enum member", node);
    }
    const shared = members.map((member): [string, t.Node] => [nameOf(member.id), member]);
    this.share(`enum ${node.id.name}`, inner, shared);
    return inner;
  }

  private enterNamespace(node: t.TSModuleDeclaration, scope: Scope): Scope {
    // A namespace that holds only types binds nothing at run time.
    const names = namespaceNames(node.id);
    this.declareMaybe(scope, names[0], node);
    const inner = new Scope(scope, "body");
    for (const id of names.slice(1)) this.declareMaybe(inner, id, node);
    const exported =
      node.body?.type === "TSModuleBlock"
        ? node.body.body.filter((item) => node.declare || item.type === "ExportNamedDeclaration")
        : [node.body];
    const ids = exported.flatMap((statement) => (statement ? declaredBy(statement) : []));
    const shared = ids.map((id): [string, t.Node] => [id.name, id]);
    // Babel 8 has one node for `namespace A.B`, whose body also sees the members of A.
    for (const { name } of names) this.share(`namespace ${name}`, inner, shared);
    return inner;
  }

  private share(key: string, scope: Scope, shared: [string, t.Node][]): void {
    const blocks = this.blocks.get(key) ?? [];
    blocks.push({ scope, shared });
    this.blocks.set(key, blocks);
  }

  private declare(
    scope: Scope,
    pattern: Pattern,
    declaration: t.Node,
    kind: Binding["kind"] = "other",
  ): Scope {
    for (const id of identifiersIn(pattern)) {
      this.ids.add(id);
      scope.declare(id, kind, declaration);
    }
    return scope;
  }

  private declareMaybe(scope: Scope, pattern: Pattern, declaration: t.Node): void {
    for (const id of identifiersIn(pattern)) {
      this.ids.add(id);
      scope.declareMaybe(id.name, declaration);
    }
  }
}

/** The value names that a statement declares. */
export function declaredBy(statement: t.Node): t.Identifier[] {
  const node = declarationIn(statement);
  switch (node.type) {
    case "VariableDeclaration":
      return node.declarations.flatMap(({ id }) => identifiersIn(id));
    case "TSModuleDeclaration":
      return namespaceNames(node.id).slice(0, 1);
    case "ClassDeclaration":
    case "FunctionDeclaration":
    case "TSDeclareFunction":
    case "TSEnumDeclaration":
    case "TSImportEqualsDeclaration":
      return identifiersIn(node.id);
    default:
      return [];
  }
}

export function namespaceNames(id: t.Node): t.Identifier[] {
  return id.type === "TSQualifiedName" ? [...namespaceNames(id.left), id.right] : identifiersIn(id);
}

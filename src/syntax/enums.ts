// TypeScript's `enum` declarations: what merges with them, and what the names in their values mean.
import type * as t from "@babel/types";
import { namespaceNames } from "./declarations.js";
import { importOf, type ImportedName } from "./imports.js";
import { declarationIn, membersOfDeclaration, nameOf, pathOf } from "./nodes.js";
import { lookUp, type Binding } from "./scope.js";
import { withExport } from "./statements.js";
import { isTypeDeclaration, type Tree } from "./tree.js";

/** An enum with all the declarations that TypeScript merges into it. Each list is in source order. */
export interface MergedEnum {
  name: string;
  first: t.TSEnumDeclaration;
  blocks: t.TSEnumDeclaration[];
  members: t.TSEnumMember[];
  /** The namespaces of the same name. */
  namespaces: t.TSModuleDeclaration[];
  /** The namespaces that export it: `A` and `B` for `A.B.E`. */
  parents: t.TSModuleDeclaration[];
}

/** What a name can lead to: a declaration in this file, or something in another module. */
export type Referent = t.Node | ImportedName | undefined;

/** Joins the parts of a qualified name. A dot will not do, since a member's name may have one. */
const SEPARATOR = "\0";
const symbolTables = new WeakMap<Tree, Map<string, t.Node[]>>();

export function enumsIn(tree: Tree): MergedEnum[] {
  return tree.mergeables
    .filter((node) => node.type === "TSEnumDeclaration")
    .filter((node) => blocksOf(tree, node)[0] === node)
    .map((first) => {
      const blocks = blocksOf(tree, first);
      return {
        name: first.id.name,
        first,
        blocks,
        members: blocks.flatMap(membersOfDeclaration),
        namespaces: namespacesOf(tree, first),
        parents: parentsOf(tree, first),
      };
    });
}

/** The other blocks of an enum, and whether a namespace adds to its object. */
export function mergesOf(
  tree: Tree,
  declaration: t.TSEnumDeclaration,
): { enums: t.TSEnumDeclaration[]; hasNamespace: boolean } {
  const others = blocksOf(tree, declaration).filter((block) => block !== declaration);
  return {
    // A block inside a `declare namespace` only adds to the type.
    enums: others.filter((block) => block.declare || !isAmbient(tree, block)),
    hasNamespace: namespacesOf(tree, declaration).some(hasValues),
  };
}

function blocksOf(tree: Tree, declaration: t.TSEnumDeclaration): t.TSEnumDeclaration[] {
  const merged = symbolsNamed(tree, qualifiedName(tree, declaration));
  return merged.filter((node) => node.type === "TSEnumDeclaration");
}

function namespacesOf(tree: Tree, declaration: t.TSEnumDeclaration): t.TSModuleDeclaration[] {
  const merged = symbolsNamed(tree, qualifiedName(tree, declaration));
  return merged.filter((node) => node.type === "TSModuleDeclaration");
}

function parentsOf(tree: Tree, node: t.Node): t.TSModuleDeclaration[] {
  const owner = ownerOf(tree, node);
  return owner.type === "TSModuleDeclaration" ? [...parentsOf(tree, owner), owner] : [];
}

/**
 * What `A`, `E.A` or `N.E.A` means to TypeScript. Unlike a look-up in the scopes, this sees into
 * namespaces, and into the other blocks of a merged enum or namespace.
 */
export function resolveName(tree: Tree, node: t.Node): Referent {
  const { root, keys } = pathOf(node);
  if (root.type !== "Identifier") return undefined;
  return resolveKeys(tree, declarationOf(tree, root), keys);
}

/** As `resolveName`, for the keys of a top-level name. */
export function resolveTopLevel(tree: Tree, name: string, keys: string[]): Referent {
  return resolveKeys(tree, symbolsNamed(tree, SEPARATOR + name)[0], keys);
}

function resolveKeys(
  tree: Tree,
  declaration: t.Node | undefined,
  keys: string[],
  aliases = new Set<t.Node>(),
): Referent {
  if (!declaration || aliases.has(declaration)) return undefined;
  if (declaration.type === "TSImportEqualsDeclaration") {
    const [root, ...rest] = namespaceNames(declaration.moduleReference);
    if (root) {
      const path = [...rest.map(nameOf), ...keys];
      return resolveKeys(tree, declarationOf(tree, root), path, aliases.add(declaration));
    }
  }
  if (/^(TS)?Import/.test(declaration.type)) {
    const imported = importOf(tree, declaration);
    return imported && { source: imported.source, path: [...imported.path, ...keys] };
  }
  const [key, ...rest] = keys;
  if (key === undefined) return declaration;
  if (!isMergeable(declaration)) return undefined;
  const [next] = symbolsNamed(tree, qualifiedName(tree, declaration) + SEPARATOR + key);
  return resolveKeys(tree, next, rest, aliases);
}

function declarationOf(tree: Tree, id: t.Identifier): t.Node | undefined {
  const binding = tree.likelyBindingOf(id);
  for (const outer of tree.ancestry(id)) {
    // An enum and a namespace of one name share an object, but do not see each other's members.
    const found = symbolsNamed(tree, prefixInside(tree, outer) + SEPARATOR + id.name).find(
      ({ type }) => (type === "TSEnumMember") === (outer.type === "TSEnumDeclaration"),
    );
    if (found) return found;
    const isBoundInside = lookUp(tree.scopeOf(outer), id.name).binding !== binding;
    if (isBoundInside) return binding?.declaration;
  }
  return symbolsNamed(tree, SEPARATOR + id.name)[0] ?? binding?.declaration;
}

function symbolsNamed(tree: Tree, name: string): t.Node[] {
  const table = symbolTables.get(tree) ?? symbolTableOf(tree);
  symbolTables.set(tree, table);
  return table.get(name) ?? [];
}

/** Enums, their members, namespaces, and the variables and aliases of a namespace or the file. */
function symbolTableOf(tree: Tree): Map<string, t.Node[]> {
  const variablesIn = (statements: t.Node[]): t.Node[] =>
    statements.map(declarationIn).flatMap((node): t.Node[] => {
      if (node.type === "TSImportEqualsDeclaration") return [node];
      if (node.type !== "VariableDeclaration") return [];
      return node.declarations.filter(({ id }) => id.type === "Identifier");
    });
  const nested = tree.mergeables.flatMap((node) => {
    if (node.type === "TSEnumDeclaration") return membersOfDeclaration(node);
    return node.body?.type === "TSModuleBlock" ? variablesIn(node.body.body) : [];
  });
  const table = new Map<string, t.Node[]>();
  for (const node of [...tree.mergeables, ...nested, ...variablesIn(tree.program.body)]) {
    const name = qualifiedName(tree, node);
    if (!table.get(name)?.push(node)) table.set(name, [node]);
  }
  return table;
}

/**
 * The same for all declarations that merge: the block that they are rooted in, then their path.
 * Babel 8 has one node for `namespace A.B`; `depth` says how many of its names count.
 */
function qualifiedName(tree: Tree, node: t.Node, depth = 1): string {
  const id = ("id" in node && node.id) || node;
  // The quotes keep `declare module "m"` apart from `namespace m`.
  const quote = node.type === "TSModuleDeclaration" ? '"' : "";
  const names = id.type === "StringLiteral" ? [quote + id.value] : namespaceNames(id).map(nameOf);
  return [prefixInside(tree, ownerOf(tree, node)), ...names.slice(0, depth)].join(SEPARATOR);
}

/** How the qualified names of the things that `owner` holds begin. */
function prefixInside(tree: Tree, owner: t.Node): string {
  if (isMergeable(owner)) return qualifiedName(tree, owner, Infinity);
  return owner === tree.program ? "" : String(tree.orderOf(owner));
}

function isMergeable({ type }: t.Node): boolean {
  return type === "TSEnumDeclaration" || type === "TSModuleDeclaration";
}

/** The enum or namespace that `node` is a member of, or else the block that it is local to. */
function ownerOf(tree: Tree, node: t.Node): t.Node {
  const statement = node.type === "VariableDeclarator" ? (tree.parentOf(node) as t.Node) : node;
  const container = containerOf(tree, statement);
  const isMember =
    container.type === "TSModuleBlock"
      ? isExported(tree, statement) || isAmbient(tree, container)
      : container.type === "TSEnumBody" || container.type === "SwitchCase";
  return isMember ? (tree.parentOf(container) as t.Node) : container;
}

/** The block, or the program, that has `declaration` among its statements. */
export function containerOf(tree: Tree, declaration: t.Node): t.Node {
  return tree.parentOf(withExport(tree, declaration)) as t.Node;
}

export function isExported(tree: Tree, declaration: t.Node): boolean {
  const isExportImport = "isExport" in declaration && declaration.isExport;
  return isExportImport || withExport(tree, declaration) !== declaration;
}

export function isAmbient(tree: Tree, node: t.Node): boolean {
  return [...tree.ancestry(node)].some((outer) => "declare" in outer && outer.declare);
}

export function bindingOfEnum(tree: Tree, node: t.TSEnumDeclaration): Binding | undefined {
  return tree.scopeOf(node).bindings.get(node.id.name);
}

/** The declarations by which a namespace puts something on its object. */
export function exportedValuesOf(tree: Tree, namespace: t.TSModuleDeclaration): t.Node[] {
  const { body } = namespace;
  if (!body || isAmbient(tree, namespace)) return [];
  if (body.type !== "TSModuleBlock") return [body].filter(hasValues);
  return body.body.map(declarationIn).filter((node) => isExported(tree, node) && hasValues(node));
}

/** Whether a statement leaves code. A namespace that holds only types does not. */
function hasValues(statement: t.Node): boolean {
  const node = declarationIn(statement);
  if (isTypeDeclaration(node) || ("declare" in node && node.declare)) return false;
  if (node.type === "TSModuleBlock") return node.body.some(hasValues);
  return node.type !== "TSModuleDeclaration" || (!!node.body && hasValues(node.body));
}

/** Whether compiling the declaration gives an object. */
export function leavesObject(declaration: t.TSEnumDeclaration): boolean {
  return !declaration.declare && !declaration.const;
}

/** The declaration that `E` or `Namespace.E` names. */
export function enumNamedBy(tree: Tree, node: t.Node): t.TSEnumDeclaration | undefined {
  const { root, keys } = pathOf(node);
  const binding = tree.likelyBindingOf(root);
  if (keys.length === 0 || binding || root.type !== "Identifier") {
    const isEnum = keys.length === 0 && binding?.kind === "enum";
    return isEnum ? (binding.declaration as t.TSEnumDeclaration) : undefined;
  }
  const wanted = ["", root.name, ...keys].join(SEPARATOR);
  return tree.mergeables
    .filter((other) => other.type === "TSEnumDeclaration")
    .find((declaration) => qualifiedName(tree, declaration).endsWith(wanted));
}

/** Whether every compiler works out this initializer itself: it has only literals, operators and members. */
export function isFolded(tree: Tree, expression: t.Node): boolean {
  const folded = (part: t.Node): boolean => isFolded(tree, part);
  switch (expression.type) {
    case "NumericLiteral":
    case "StringLiteral":
      return true;
    case "TemplateLiteral":
      return expression.expressions.every(folded);
    case "UnaryExpression":
      return folded(expression.argument);
    case "BinaryExpression":
      return folded(expression.left) && folded(expression.right);
    default: {
      const { root, keys } = pathOf(expression);
      const kind =
        root === expression || keys.length === 1 ? tree.bindingOf(root)?.kind : undefined;
      return kind === (keys.length === 0 ? "enum member" : "enum");
    }
  }
}

/** Whether this initializer is a bare `1`, `-1` or `"a"`, which is how the expander writes values. */
export function isPlainLiteral(expression: t.Node): boolean {
  const isNegated = expression.type === "UnaryExpression" && expression.operator === "-";
  return /^(Numeric|String)Literal$/.test((isNegated ? expression.argument : expression).type);
}

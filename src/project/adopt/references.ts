// Follows an enum through one module, to learn whether its keys can be seen or its object changed.
import type * as t from "@babel/types";
import { kindDefinedBy } from "../../model/kinds.js";
import { groupBy, remember } from "../../modules/collections.js";
import { placeOf } from "../../syntax/diagnostics.js";
import { bindingOfEnum, containerOf, isExported } from "../../syntax/enums.js";
import { importedNameOf, libraryFunctionOf } from "../../syntax/imports.js";
import { MACRO_SOURCES } from "../../syntax/source-text.js";
import { isTypeOnly, keyOf, nameOf, pathOf, plainPattern } from "../../syntax/nodes.js";
import type { Binding } from "../../syntax/scope.js";
import type { Tree } from "../../syntax/tree.js";
import { accessOn, isCalled, isWritten } from "../../syntax/uses.js";
import { fileAndLine } from "../blocks/targets.js";
import type { Module } from "../../modules/module.js";
import { macroUsesIn, type TypeScriptEnum } from "../typescript-enums.js";

export interface Usage {
  /** False only if it is proved that no code can list the enum's keys. */
  keysAreSeen: boolean;
  /** The first place that changes the object, as in `src/a.ts:3`. */
  changedAt?: string;
}

/** The keys that lead from some value to an enum: `["E"]` from its module, and none from itself. */
export interface EnumPath {
  usage: Usage;
  keys: string[];
}

const MUTATORS =
  /^((Object|Reflect)\.(assign|definePropert(y|ies)|deleteProperty|set|setPrototypeOf)|\w+\.(spyOn|replaceProperty|stub))$/;
/** Methods of `Object.prototype` that can reveal a reverse key, or return the object itself. */
const REVEALING_METHODS = ["propertyIsEnumerable", "valueOf"];

const referencesByName = new WeakMap<Tree, Map<string, t.Identifier[]>>();

export class ReferenceTracker {
  readonly tree: Tree;
  private readonly aliases = new Set<t.Node>();

  constructor(
    private readonly module: Module,
    /** The whole file, which for a component includes its markup. */
    private readonly text: string,
    /** Called for each export that leads to the enum, with the path from the module's namespace. */
    readonly onExport: (path: EnumPath) => void,
  ) {
    this.tree = module.tree as Tree;
  }

  followDeclaration(candidate: TypeScriptEnum, usage: Usage): void {
    const { tree } = this;
    const { first, parents, namespaces } = candidate;
    const names = [...parents, first].map(({ id }) => nameOf(id));
    const outermost = parents[0] ?? first;
    if (isExported(tree, outermost)) this.onExport({ usage, keys: names });
    // A function of a namespace gets the object as `this`.
    const usesThis = ({ start, end }: t.Node): boolean =>
      /\bthis\b/.test(this.text.slice(start ?? 0, end ?? 0));
    usage.keysAreSeen ||= [...namespaces, ...parents].some(usesThis);
    const assigned = bindingOfEnum(tree, first)?.references.find((use) => isWritten(tree, use));
    if (assigned) this.noteChange(assigned, { usage, keys: [] });

    if (parents.length === 0) return this.followBinding(first.id, { usage, keys: [] }, first);
    // Namespaces have no bindings, so every use of one of these names counts as a use of the enum.
    for (const [index, name] of names.entries())
      this.followName(name, { usage, keys: names.slice(index + 1) });
  }

  followBinding(id: t.Identifier, path: EnumPath, declaration: t.Node = id): void {
    const binding = this.tree.scopeOf(declaration).bindings.get(id.name);
    path.usage.keysAreSeen ||= !binding || this.hasHiddenUse(id.name, path, binding);
    for (const reference of binding?.references ?? []) this.follow(reference, path);
  }

  /** Follows a name that the file does not declare, since a framework may import it automatically. */
  followGlobal(name: string, path: EnumPath): void {
    const { tree } = this;
    if (tree.scope.bindings.has(name)) return;
    path.usage.keysAreSeen ||= this.isInMarkup(name, path);
    for (const reference of tree.globals.get(name) ?? []) this.follow(reference, path);
  }

  follow(node: t.Node, path: EnumPath): void {
    const { tree } = this;
    const { parent, slot } = tree.contextOf(node);
    const access = accessOn(tree, node);
    if (access) return this.followAccess(access, keyOf(access), path);
    switch (parent.type) {
      case "TSQualifiedName":
        return this.followAccess(parent, parent.right.name, path);
      case "TSImportEqualsDeclaration":
        return this.followAlias(parent, parent.id, path);
      case "ExportSpecifier":
        if (isTypeOnly(parent) || isTypeOnly(tree.parentOf(parent) as t.Node)) return;
        return this.exportAs(nameOf(parent.exported), path);
      case "ExportDefaultDeclaration":
        return this.exportAs("default", path);
      case "VariableDeclarator":
        if (this.followDeclarator(parent, path)) return;
        break;
      case "UnaryExpression":
        if (parent.operator === "typeof") return;
        break;
      case "BinaryExpression":
        if (parent.operator === "in" && slot === "right") return;
        break;
      case "CallExpression":
        if (path.keys.length > 0 || parent.arguments[0] !== tree.contextOf(node).outer) break;
        // The functions and macros of enumx see only members, and never the reverse keys.
        if (libraryFunctionOf(tree, parent)) return;
        if (macroUsesIn(tree).calls.some((call) => call.node === parent)) return;
        if (mutatesArgument(tree, parent.callee)) this.noteChange(parent, path);
    }
    path.usage.keysAreSeen = true;
  }

  private followName(name: string, path: EnumPath): void {
    path.usage.keysAreSeen ||= this.hasHiddenUse(name, path);
    for (const reference of referencesNamed(this.tree, name)) this.follow(reference, path);
  }

  private followAccess(access: t.Node, key: string | undefined, path: EnumPath): void {
    const { tree } = this;
    const { usage, keys } = path;
    if (keys.length > 0) {
      if (key === keys[0]) this.follow(access, { usage, keys: keys.slice(1) });
      else usage.keysAreSeen ||= key === undefined;
    } else if (isWritten(tree, access)) {
      this.noteChange(access, path);
    } else if (isCalled(tree, access)) {
      usage.keysAreSeen ||= key === undefined || REVEALING_METHODS.includes(key);
    }
  }

  /** False if the value goes where it cannot be followed. */
  private followDeclarator(declarator: t.VariableDeclarator, { usage, keys }: EnumPath): boolean {
    const declaration = this.tree.parentOf(declarator) as t.VariableDeclaration;
    const { id } = declarator;
    if (declaration.kind === "var") return false;
    if (id.type === "Identifier") {
      this.followAlias(declaration, id, { usage, keys });
      return true;
    }
    const parts = plainPattern(id);
    for (const part of parts ?? []) {
      if (part.key === keys[0])
        this.followAlias(declaration, part.id, { usage, keys: keys.slice(1) });
    }
    return parts !== undefined;
  }

  /** Follows `id`, a new name that `declaration` gives to the value. */
  followAlias(declaration: t.Node, id: t.Identifier, path: EnumPath): void {
    const { tree } = this;
    // An alias can lead back to itself through another declaration of the same name.
    if (this.aliases.has(id)) return;
    this.aliases.add(id);
    this.followBinding(id, path);
    this.aliases.delete(id);
    if (!isExported(tree, declaration)) return;
    if (containerOf(tree, declaration) === tree.program) this.exportAs(id.name, path);
    else path.usage.keysAreSeen = true;
  }

  exportAs(name: string, { usage, keys }: EnumPath): void {
    this.onExport({ usage, keys: [name, ...keys] });
  }

  private noteChange(node: t.Node, { usage }: EnumPath): void {
    usage.changedAt ??= fileAndLine(this.module, placeOf(node));
  }

  /**
   * Whether the name may be used where the tree shows no reference: in `eval`, in markup, or in
   * decorator metadata, where SWC and Babel emit the enum's object for its type.
   */
  private hasHiddenUse(name: string, path: EnumPath, binding?: Binding): boolean {
    const { text } = this.module;
    if ((binding?.scope ?? this.tree.scope).seenByEval && /\beval\b/.test(text)) return true;
    if (this.isInMarkup(name, path)) return true;
    const mayBeDecorated =
      /(^|[\s({;])@[\w$]/.test(text) && new RegExp(`[:|]\\s*${wordPattern(name)}`).test(text);
    return mayBeDecorated && this.tree.hasDecorators;
  }

  /** Whether a component's markup uses the name, other than to read a member. */
  private isInMarkup(name: string, { keys }: EnumPath): boolean {
    if (!this.module.component) return false;
    const pattern = wordPattern(name) + (keys.length === 0 ? "(?![.[])" : "");
    const uses = this.text.matchAll(new RegExp(pattern, "g"));
    // The module's text has blanks in place of the markup.
    return [...uses].some(({ index }) => this.module.text[index] === " ");
  }
}

/** Matches any of these names as a whole word. */
export function wordPattern(...names: string[]): string {
  const escaped = names.map((name) => name.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
  return `(?<![\\w$])(?:${escaped.join("|")})(?![\\w$])`;
}

/** A macro that is called through an alias is not expanded, and adopts its argument at run time. */
function mutatesArgument(tree: Tree, callee: t.Node): boolean {
  const imported = importedNameOf(tree, callee);
  if (imported && MACRO_SOURCES.includes(imported.source)) {
    const [macro = "default"] = imported.path;
    return macro === "default" || !!kindDefinedBy(macro);
  }
  const { root, keys } = pathOf(callee);
  return root.type === "Identifier" && MUTATORS.test([root.name, ...keys].join("."));
}

/** Every use of a name, whatever binds it. */
function referencesNamed(tree: Tree, name: string): t.Node[] {
  const bound = remember(referencesByName, tree, () => {
    const ids = tree.nodes.filter((node) => node.type === "Identifier");
    const references = ids.filter((id) => tree.likelyBindingOf(id));
    return groupBy(references, (id) => id.name);
  });
  return [...(bound.get(name) ?? []), ...(tree.globals.get(name) ?? [])];
}

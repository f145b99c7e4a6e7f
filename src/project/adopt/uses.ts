// Follows an enum through one module, to learn whether its keys can be seen or its object changed.
import type * as t from "@babel/types";
import { placeOf } from "../../syntax/diagnostics.js";
import { libraryFunctionOf } from "../../syntax/imports.js";
import { isTypeOnly, keyOf, nameOf, pathOf, plainPattern } from "../../syntax/nodes.js";
import type { Binding } from "../../syntax/scope.js";
import { withExport } from "../../syntax/statements.js";
import { accessOn, isCalled, isWritten } from "../../syntax/uses.js";
import { placeName } from "../blocks/targets.js";
import type { SourceModule } from "../sources/module.js";
import { macroCalledBy, type Syntax } from "../sources/syntax.js";
import { isExported, pathTo, type Candidate } from "./candidates.js";

export interface Usage {
  /** False only if it is shown that no code can list its keys. */
  keysAreSeen: boolean;
  /** The first place that changes the object, as in `src/a.ts:3`. */
  changedAt?: string;
}

/** The way to an enum from some value: no keys for the enum itself. */
export interface Trail {
  usage: Usage;
  keys: string[];
}

const CHANGERS =
  /^((Object|Reflect)\.(assign|definePropert(y|ies)|deleteProperty|set|setPrototypeOf)|\w+\.(spyOn|replaceProperty|stub))$/;
/** Methods of every object that tell of more than one key, or hand the object on. */
const REVEALING = ["propertyIsEnumerable", "valueOf"];

export class Uses {
  private readonly aliases = new Set<t.Node>();

  constructor(
    private readonly module: SourceModule,
    private readonly syntax: Syntax,
    /** The whole file, which for a component includes its markup. */
    private readonly text: string,
    /** Takes a trail that starts at the module's namespace. */
    private readonly onExport: (trail: Trail) => void,
  ) {}

  followDeclaration(candidate: Candidate, usage: Usage): void {
    const { tree } = this.syntax;
    const { first, holders, namespaces } = candidate;
    const path = pathTo(candidate);
    const outermost = holders[0] ?? first;
    if (isExported(tree, outermost)) this.onExport({ usage, keys: path });
    // A function of a namespace gets the object as `this`.
    const usesThis = ({ start, end }: t.Node): boolean =>
      /\bthis\b/.test(this.text.slice(start ?? 0, end ?? 0));
    usage.keysAreSeen ||= [...namespaces, ...holders].some(usesThis);

    if (holders.length === 0) return this.followBinding(first.id, { usage, keys: [] }, first);
    // Each block of a namespace sees the exports of the others, so only the name can tell.
    for (const [index, name] of path.entries())
      this.followName(name, { usage, keys: path.slice(index + 1) });
  }

  followBinding(id: t.Identifier, trail: Trail, declaration: t.Node = id): void {
    const binding = this.syntax.tree.scopeOf(declaration).bindings.get(id.name);
    trail.usage.keysAreSeen ||= !binding || this.isUsedUnseen(id.name, trail, binding);
    for (const reference of binding?.references ?? []) this.follow(reference, trail);
  }

  /** For a name that no declaration in the file binds, as a framework's automatic import. */
  followGlobal(name: string, trail: Trail): void {
    const { tree } = this.syntax;
    if (tree.scope.bindings.has(name)) return;
    trail.usage.keysAreSeen ||= this.isInMarkup(name, trail);
    for (const reference of tree.globals.get(name) ?? []) this.follow(reference, trail);
  }

  follow(node: t.Node, trail: Trail): void {
    const { tree } = this.syntax;
    const { parent, slot } = tree.contextOf(node);
    const access = accessOn(tree, node);
    if (access) return this.followAccess(access, keyOf(access), trail);
    switch (parent.type) {
      case "TSQualifiedName":
        return this.followAccess(parent, parent.right.name, trail);
      case "TSImportEqualsDeclaration":
        return this.followAlias(parent, parent.id, trail);
      case "ExportSpecifier":
        if (isTypeOnly(parent) || isTypeOnly(tree.parentOf(parent) as t.Node)) return;
        return this.exportAs(nameOf(parent.exported), trail);
      case "ExportDefaultDeclaration":
        return this.exportAs("default", trail);
      case "VariableDeclarator":
        if (this.followDeclarator(parent, trail)) return;
        break;
      case "UnaryExpression":
        if (parent.operator === "typeof") return;
        break;
      case "BinaryExpression":
        if (parent.operator === "in" && slot === "right") return;
        break;
      case "CallExpression":
        if (trail.keys.length > 0 || parent.arguments[0] !== tree.contextOf(node).outer) break;
        // The functions of enumx see only members.
        if (libraryFunctionOf(tree, parent) ?? macroCalledBy(tree, parent)) return;
        if (CHANGERS.test(dottedName(parent.callee))) this.noteChange(parent, trail);
    }
    trail.usage.keysAreSeen = true;
  }

  private followName(name: string, trail: Trail): void {
    trail.usage.keysAreSeen ||= this.isUsedUnseen(name, trail);
    for (const reference of this.syntax.referencesNamed(name)) this.follow(reference, trail);
  }

  private followAccess(access: t.Node, key: string | undefined, trail: Trail): void {
    const { tree } = this.syntax;
    const { usage, keys } = trail;
    if (keys.length > 0) {
      if (key === keys[0]) this.follow(access, { usage, keys: keys.slice(1) });
      else usage.keysAreSeen ||= key === undefined;
    } else if (isWritten(tree, access)) {
      this.noteChange(access, trail);
    } else if (isCalled(tree, access)) {
      usage.keysAreSeen ||= key === undefined || REVEALING.includes(key);
    }
  }

  /** False if the value goes where it cannot be followed. */
  private followDeclarator(declarator: t.VariableDeclarator, { usage, keys }: Trail): boolean {
    const declaration = this.syntax.tree.parentOf(declarator) as t.VariableDeclaration;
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

  /** `declaration` gives the value the further name `id`. */
  followAlias(declaration: t.Node, id: t.Identifier, trail: Trail): void {
    const { tree } = this.syntax;
    // An alias may lead back to itself by way of a namesake.
    if (this.aliases.has(id)) return;
    this.aliases.add(id);
    this.followBinding(id, trail);
    this.aliases.delete(id);
    if (!isExported(tree, declaration) && !("isExport" in declaration && declaration.isExport))
      return;
    if (tree.parentOf(withExport(tree, declaration)) === tree.program)
      this.exportAs(id.name, trail);
    else trail.usage.keysAreSeen = true;
  }

  private exportAs(name: string, { usage, keys }: Trail): void {
    this.onExport({ usage, keys: [name, ...keys] });
  }

  private noteChange(node: t.Node, { usage }: Trail): void {
    usage.changedAt ??= placeName(this.module, placeOf(node));
  }

  /** By `eval`, by markup, or as decorator metadata, where SWC and Babel give the object for its type. */
  private isUsedUnseen(name: string, trail: Trail, binding?: Binding): boolean {
    const { text } = this.module;
    if ((binding?.scope ?? this.syntax.tree.scope).seenByEval && /\beval\b/.test(text)) return true;
    if (this.isInMarkup(name, trail)) return true;
    const mayBeDecorated =
      /(^|[\s({;])@[\w$]/.test(text) && new RegExp(`[:|]\\s*${wordPattern(name)}`).test(text);
    return mayBeDecorated && this.syntax.nodes.some(({ type }) => type === "Decorator");
  }

  /** Other than to read a member. */
  private isInMarkup(name: string, { keys }: Trail): boolean {
    if (!this.module.component) return false;
    const pattern = wordPattern(name) + (keys.length === 0 ? "(?![.[])" : "");
    const uses = this.text.matchAll(new RegExp(pattern, "g"));
    return [...uses].some(({ index }) => this.module.text[index] === " ");
  }
}

/** Matches any of these names, and no longer one. */
export function wordPattern(...names: string[]): string {
  const escaped = names.map((name) => name.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
  return `(?<![\\w$])(?:${escaped.join("|")})(?![\\w$])`;
}

function dottedName(callee: t.Node): string {
  const { root, keys } = pathOf(callee);
  return root.type === "Identifier" ? [root.name, ...keys].join(".") : "";
}

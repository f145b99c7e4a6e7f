// A `const` array or object can still be changed. This follows a literal to everything that can
// reach it, so that the build never reads contents that differ at run time.
import type * as t from "@babel/types";
import { bailOut, where } from "../../syntax/diagnostics.js";
import { keyOf, pathOf, wrapped } from "../../syntax/nodes.js";
import type { Binding } from "../../syntax/scope.js";
import {
  blockOf,
  isDeferred,
  isInert,
  isTopLevel,
  runsAfter,
  statementIn,
  statementOf,
} from "../../syntax/statements.js";
import type { Tree } from "../../syntax/tree.js";
import { accessOn, isCalled, isOnlyRead, isReadingMethod, isWritten } from "../../syntax/uses.js";

/** The functions that only read the literal that they are given first. */
const READING_GLOBALS = new Set([
  ...["Object.keys", "Object.values", "Object.entries", "Object.hasOwn", "Object.freeze"],
  ...["Array.from", "Array.isArray", "JSON.stringify", "Set", "Map", "console.log"],
]);
const OBJECT_METHODS = ["hasOwnProperty", "toString"];
const CHANGING_GLOBALS = /^(Object\.(assign|defineProp)|Reflect\.(set|de))/;

interface Hazard {
  node: t.Node;
  /** The code surely changes the literal, and does not just pass it to code that might. */
  changes: boolean;
  /** An export: other modules get to it only once this one has run. */
  isExport?: boolean;
}

/** The keys that lead from an expression down to the literal; undefined is any key. */
type Nesting = (string | undefined)[];

export interface MacroCalls {
  /** Whether `node` is a macro call that neither changes nor keeps what it is given. */
  onlyReadsArguments(node: t.Node): boolean;
  /** Whether `node` is a macro call that calls no code of the user's either. */
  runsNoCode(node: t.Node): boolean;
}

export class Mutations {
  private readonly hazards = new Map<t.Node, Hazard[]>();

  constructor(
    private readonly tree: Tree,
    private readonly macros: MacroCalls,
  ) {}

  /** Gives up unless `literal` surely has its written contents when `reader` runs. */
  requireUnchanged(literal: t.Node, reader: t.Node): void {
    let hazards = this.hazards.get(literal);
    if (!hazards) this.hazards.set(literal, (hazards = this.hazardsOf(literal)));
    if (hazards.length === 0) return;
    const isHarmless = this.harmlessTo(literal, reader);
    const hazard = hazards.find((hazard) => !isHarmless(hazard));
    if (!hazard) return;
    const what = `the ${literal.type === "ArrayExpression" ? "list" : "object"} from ${where(literal)}`;
    bailOut(
      reader,
      hazard.changes
        ? `${what} is changed at ${where(hazard.node)}, so it is not known at build time. Write its contents out in full.`
        : `${what} may be changed by the code at ${where(hazard.node)}, so it is not known at build time. Wrap it in Object.freeze, or mark it "as const".`,
    );
  }

  private harmlessTo(literal: t.Node, reader: t.Node): (hazard: Hazard) => boolean {
    const { tree } = this;
    const definition = [...tree.ancestry(literal)].find((node) => blockOf(tree, node));
    const block = definition && blockOf(tree, definition);
    const reading = block && statementIn(tree, block, reader);
    if (!block || !reading || isDeferred(tree, block, reader)) return () => false;
    const body: t.Node[] = block.body;
    const upToReading = body.slice(body.indexOf(definition), body.indexOf(reading) + 1);
    // The call that reads the literal, and those after it, change nothing themselves.
    const isHarmless = (node: t.Node): boolean =>
      tree.orderOf(node) > tree.orderOf(reader) || [...tree.ancestry(reader)].includes(node)
        ? this.macros.onlyReadsArguments(node)
        : this.macros.runsNoCode(node);
    const isQuiet =
      upToReading.length > 0 && upToReading.every((node) => isInert(node, isHarmless));
    // But a call in another argument, as in `show: makeShow()`, runs before the macro does.
    const callsEarly = (call: t.Node): boolean =>
      statementIn(tree, block, call) === reading &&
      !isDeferred(tree, block, call) &&
      !this.macros.onlyReadsArguments(call) &&
      !this.globalCalledBy(call);
    return ({ node, changes, isExport }) =>
      isExport ||
      runsAfter(tree, node, reading) ||
      (isQuiet && !(changes && tree.calls.some(callsEarly)));
  }

  private hazardsOf(literal: t.Node): Hazard[] {
    const { tree } = this;
    const hazards: Hazard[] = [];
    const followed = new Map<Binding, Set<string>>();
    const pending: [t.Node, Nesting][] = [[literal, []]];
    const escape = (node: t.Node, isExport = false): void => {
      if (!this.isAsConst(literal)) hazards.push({ node, changes: false, isExport });
    };

    for (const [node, nesting] of pending) {
      const { outer, parent, slot } = tree.contextOf(node);
      const access = accessOn(tree, node);
      const key = access && keyOf(access);
      const isLiteral = nesting.length === 0;
      const called = this.globalCalledBy(parent);
      const isFirst = "arguments" in parent && parent.arguments[0] === outer;
      const holder = tree.parentOf(parent);

      if (this.macros.onlyReadsArguments(parent) || parent.type === "UnaryExpression") continue;
      const callsMethod = access && isCalled(tree, access);
      // An object's own `keys` or `with` need not be as harmless as an array's.
      const isOwnMethod =
        callsMethod && literal.type === "ObjectExpression" && !OBJECT_METHODS.includes(key ?? "");
      if (isLiteral && !isOwnMethod && isOnlyRead(tree, node)) continue;
      if (isLiteral && isOnlyReadBy(called, parent, isFirst)) continue;
      if (callsMethod) {
        const changes = isLiteral && (isOwnMethod || !isReadingMethod(key ?? ""));
        if (changes) hazards.push({ node: access, changes });
        else escape(access);
      } else if (access && isLiteral) {
        hazards.push({ node: access, changes: true });
      } else if (access) {
        const reaches = key === undefined || nesting[0] === undefined || key === nesting[0];
        if (reaches && !isWritten(tree, access)) pending.push([access, nesting.slice(1)]);
      } else if (parent.type === "ArrayExpression") {
        pending.push([parent, [undefined, ...nesting]]);
      } else if (holder?.type === "ObjectExpression" && slot === "value") {
        // The holder inherits the keys of what `__proto__` is given.
        if (keyOf(parent) === "__proto__") escape(node);
        else pending.push([holder, [keyOf(parent), ...nesting]]);
      } else if (parent.type === "SpreadElement" && holder && !("callee" in holder)) {
        pending.push([holder, nesting]);
      } else if (called === "Object.freeze" || isChoice(parent, slot)) {
        pending.push([parent, nesting]);
      } else if (parent.type === "VariableDeclarator" && parent.id.type === "Identifier") {
        const binding = tree.scopeOf(parent).bindings.get(parent.id.name);
        const statement = statementOf(tree, node);
        if (binding?.kind !== "const" || binding.scope.seenByEval) escape(parent);
        // A namespace's export is also a property, which this file can reach by another name.
        if (statement?.type === "ExportNamedDeclaration")
          escape(parent, isTopLevel(tree, statement));
        if (!binding) continue;
        const seen = followed.get(binding) ?? new Set();
        // The bound on nesting ends a constant that holds itself.
        if (seen.has(JSON.stringify(nesting)) || nesting.length > 16) continue;
        followed.set(binding, seen.add(JSON.stringify(nesting)));
        for (const reference of binding.references) pending.push([reference, nesting]);
      } else if (isLiteral && isFirst && CHANGING_GLOBALS.test(called)) {
        hazards.push({ node: parent, changes: true });
      } else {
        escape(node, parent.type.startsWith("Export"));
      }
    }
    return hazards;
  }

  private globalCalledBy(node: t.Node): string {
    if (node.type !== "CallExpression" && node.type !== "NewExpression") return "";
    const { root, keys } = pathOf(node.callee);
    const name = this.tree.globalNameOf(root);
    return name === undefined ? "" : [name, ...keys].join(".");
  }

  /** An `as const` value is read-only to TypeScript, so code that is handed one is trusted. */
  private isAsConst(literal: t.Node): boolean {
    for (const node of this.tree.ancestry(literal)) {
      if (node.type === "TSAsExpression" || node.type === "TSTypeAssertion") {
        const type = node.typeAnnotation;
        const name = type.type === "TSTypeReference" ? type.typeName : undefined;
        if (name?.type === "Identifier" && name.name === "const") return true;
      } else if (!wrapped(node) && !/^(Array|Object)(Expression|Property)$/.test(node.type)) break;
    }
    return false;
  }
}

/** Whether `call`, of the global function `called`, neither changes nor hands on this argument. */
function isOnlyReadBy(called: string, call: t.Node, isFirst: boolean): boolean {
  if (!isFirst) return /^(console\.log|Object\.(assign|defineProp)|Reflect\.de)/.test(called);
  const replacer = called === "JSON.stringify" && (call as t.CallExpression).arguments[1];
  return READING_GLOBALS.has(called) && (!replacer || replacer.type === "NullLiteral");
}

function isChoice(parent: t.Node, slot: string): boolean {
  if (parent.type === "ConditionalExpression") return slot !== "test";
  return parent.type === "LogicalExpression";
}

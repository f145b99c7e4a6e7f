// Works out expressions by reading them. No code of the user's ever runs.
import type * as t from "@babel/types";
import type { Value } from "../../model/enum.js";
import { problemWithKey } from "../../model/wording.js";
import { requireUnconditional } from "../../syntax/conditional.js";
import { CompileError, fail, bailOut, ifKnown } from "../../syntax/diagnostics.js";
import { importedNameOf } from "../../syntax/imports.js";
import {
  identifiersIn,
  isCoverageCounter,
  isFunction,
  isMemberAccess,
  plainPattern,
  unwrap,
  type MemberAccess,
} from "../../syntax/nodes.js";
import type { Binding } from "../../syntax/scope.js";
import { isInert } from "../../syntax/statements.js";
import type { Tree } from "../../syntax/tree.js";
import { isProbed } from "../../syntax/uses.js";
import { requireBound } from "./globals.js";
import {
  isPrimitive,
  LIMITS,
  literalOf,
  shown,
  unknown,
  type Item,
  type ConstValue,
  type ConstObject,
  type Primitive,
  type ConstEvaluator,
} from "./values.js";
import { listOf, objectOf, textOf } from "./literals.js";
import { Mutations, type MacroCalls } from "./mutation.js";
import { apply, constantOf, mathFunction, operatorOf, withinLimits } from "./operators.js";
import { overflowsOf, type Overflow } from "./overflows.js";

const GLOBAL_VALUES = new Map<string, Primitive>([
  ["undefined", undefined],
  ["Infinity", Infinity],
  ["NaN", NaN],
]);

/** A missing key reads as undefined, which is an error for a value, but not for an option. */
export class AbsentKey extends CompileError {}

/** The enums of the file, which values can refer to. */
export interface EnumSource extends MacroCalls {
  isAdopted(declaration: t.TSEnumDeclaration): boolean;
  /** The members of a defining call or of a declaration; those so far, while it is evaluated. */
  membersAt(node: t.Node, use: t.Node): ConstObject | undefined;
  /** The bindings that `exportedEnum` and `exportMembers` generate, with the values that are known. */
  generated: ReadonlyMap<string, Value | undefined>;
}

export class Evaluator implements ConstEvaluator {
  /** Globals that values relied on, which no generated export may then shadow. */
  readonly usedGlobals = new Set<string>();
  private readonly mutations: Mutations;
  /** Results by the expression of a `const`, element or property, so each is worked out once. */
  private readonly results = new Map<t.Node, [ConstValue, Overflow[]]>();
  private readonly inProgress = new Set<t.Node>();
  private readonly parameters = new Map<t.Node, ConstObject>();
  private overflows: Overflow[] = [];
  private depth = 0;

  constructor(
    readonly tree: Tree,
    readonly enums: EnumSource,
  ) {
    this.mutations = new Mutations(tree, enums);
  }

  evaluate(expression: t.Node): ConstValue {
    if (this.depth >= LIMITS.depth) {
      fail(
        expression,
        `this is nested past the limit of ${LIMITS.depth} levels. Simplify the expression.`,
      );
    }
    requireUnconditional(expression);
    this.depth++;
    try {
      return this.evaluateNode(unwrap(expression));
    } finally {
      this.depth--;
    }
  }

  primitive(expression: t.Node): Primitive {
    const value = this.evaluate(expression);
    if (isPrimitive(value)) return value;
    return bailOut(expression, `this is ${shown(value)}. Use a number, a bigint or a string.`);
  }

  valueOf(item: Item): ConstValue {
    if (item.expression) return this.cached(item.expression, item.node);
    if (item.value === undefined) bailOut(item.node, "this is not known at build time.");
    return item.value;
  }

  /** The result of `work`, and each bit operation that overflowed on the way to it. */
  trackOverflows<T>(work: () => T): [T, Overflow[]] {
    const outer = this.overflows;
    const overflows = (this.overflows = []);
    try {
      return [work(), overflows];
    } finally {
      this.overflows = outer;
    }
  }

  /** Gives `value` back, or bails out if its contents may have changed by the time `reader` runs. */
  requireUnchanged(value: ConstValue, reader: t.Node): ConstValue {
    const literal = literalOf(value);
    if (literal) this.mutations.requireUnchanged(literal, reader);
    return value;
  }

  /** Bails out if `unread` may run code: in a macro's arguments, it would be lost with the call. */
  requireInert(unread: t.Node): void {
    const isKnown = (part: t.Node): boolean =>
      isFunction(part) || !!ifKnown(() => [this.primitive(part)]);
    const isDropped = [...this.tree.ancestry(unread)].some((node) =>
      this.enums.onlyReadsArguments(node),
    );
    if (isDropped && !isInert(unread, isKnown)) {
      bailOut(unread, "a part of this is not used, but may run code. Move it out of the call.");
    }
  }

  /** The result of `(m) => …` for the members so far. */
  call(callback: t.Function, members: ConstObject): ConstValue {
    const { body, params } = callback;
    const statements = body.type === "BlockStatement" ? body.body : [];
    const [only, second] = statements.filter((statement) => !isCoverageCounter(statement));
    const returned = only?.type === "ReturnStatement" && !second ? only.argument : undefined;
    const result = body.type === "BlockStatement" ? returned : body;
    if (!result || callback.async || callback.generator || params.length > 1) {
      bailOut(callback, "this function cannot run at build time. Write it as (m) => expression.");
    }
    this.parameters.set(callback, members);
    try {
      return this.evaluate(result);
    } finally {
      this.parameters.delete(callback);
    }
  }

  /** What `reader` gets when it reads `key` from `owner`. */
  propertyOf(owner: ConstValue, key: string, reader: t.Node): ConstValue {
    if (typeof owner === "string" && key === "length") return owner.length;
    this.requireUnchanged(owner, reader);
    if (isPrimitive(owner) || owner.kind === "function") return unknown(reader, `.${key}`);
    if (owner.gap) throw owner.gap;
    if (owner.kind === "list") {
      if (key === "length") return owner.items.length;
      if (String(Number(key)) !== key) return unknown(reader, `.${key}`);
      const item = owner.items[Number(key)];
      if (item) return this.valueOf(item);
      const stop = isProbed(this.tree, reader) ? bailOut : fail;
      return stop(reader, `the list has no element ${key}. Use one that it has.`);
    }
    const field = owner.byName.get(key);
    if (field) return this.valueOf(field);
    const mayBeAbsent = (owner.literal ?? owner.isFinished) && isProbed(this.tree, reader);
    if (mayBeAbsent || owner.mayHave?.(key)) return unknown(reader, `.${key}`);
    const problem = problemWithKey(key, owner.description, [...owner.byName.keys()]);
    throw new (owner.literal ? AbsentKey : CompileError)(reader, problem);
  }

  private cached(expression: t.Node, use: t.Node): ConstValue {
    const [value, overflows] =
      this.results.get(expression) ?? this.evaluateAndCache(expression, use);
    this.overflows.push(...new Set(overflows));
    return value;
  }

  private evaluateAndCache(expression: t.Node, use: t.Node): [ConstValue, Overflow[]] {
    if (this.inProgress.has(expression)) fail(use, "this depends on itself. Break the cycle.");
    this.inProgress.add(expression);
    try {
      const result = this.trackOverflows(() => this.evaluate(expression));
      // Inside `(m) => …` the result may depend on `m`.
      if (!this.isInCallback(expression)) this.results.set(expression, result);
      return result;
    } finally {
      this.inProgress.delete(expression);
    }
  }

  private isInCallback(expression: t.Node): boolean {
    if (this.parameters.size === 0) return false;
    return [...this.tree.ancestry(expression)].some((node) => this.parameters.has(node));
  }

  private evaluateNode(node: t.Node): ConstValue {
    if (isFunction(node)) return { kind: "function", node };
    if (isMemberAccess(node)) return this.member(node);
    switch (node.type) {
      case "NumericLiteral":
      case "BooleanLiteral":
        return node.value;
      case "NullLiteral":
        return null;
      case "BigIntLiteral":
        return withinLimits(node, BigInt(node.value));
      case "StringLiteral":
        return withinLimits(node, textOf(node));
      case "TemplateLiteral":
        return node.quasis.reduce((text, quasi, i) => {
          const expression = node.expressions[i];
          const inserted = expression ? String(this.primitive(expression)) : "";
          return withinLimits(node, text + textOf(quasi) + inserted);
        }, "");
      case "UnaryExpression":
      case "BinaryExpression":
        return this.operation(node);
      case "LogicalExpression": {
        const left = this.evaluate(node.left);
        const settled = { "||": !!left, "&&": !left, "??": left != null }[node.operator];
        return settled ? left : this.evaluate(node.right);
      }
      case "ConditionalExpression":
        return this.evaluate(this.evaluate(node.test) ? node.consequent : node.alternate);
      case "ArrayExpression":
        return listOf(this, node);
      case "ObjectExpression":
        return objectOf(this, node);
      case "Identifier":
        return this.identifier(node);
      case "CallExpression":
        return this.enums.membersAt(node, node) ?? this.pureCall(node);
      default:
        return unknown(node, "this expression");
    }
  }

  private operation(node: t.UnaryExpression | t.BinaryExpression): Primitive {
    const operation = operatorOf(node) ?? unknown(node, `the operator "${node.operator}"`);
    if (node.type === "UnaryExpression")
      return apply(node, operation, [this.primitive(node.argument)]);
    const [operands, inner] = this.trackOverflows(() => [
      this.primitive(node.left),
      this.primitive(node.right),
    ]);
    const result = apply(node, operation, operands);
    this.overflows.push(...overflowsOf(node, operands, result, inner));
    return result;
  }

  private identifier(node: t.Identifier): ConstValue {
    const name = this.tree.globalNameOf(node);
    if (name !== undefined) {
      const { generated } = this.enums;
      if (generated.has(name)) return generated.get(name) ?? unknown(node, name);
      if (!GLOBAL_VALUES.has(name)) {
        requireBound(this.tree, node, name);
        unknown(node, name);
      }
      this.usedGlobals.add(name);
      return GLOBAL_VALUES.get(name);
    }
    const binding = this.tree.bindingOf(node);
    if (!binding) {
      bailOut(
        node,
        `${node.name} is not known at build time: "declare", a namespace, "with" or "eval" leaves its meaning open. Write the value out.`,
      );
    }
    if (importedNameOf(this.tree, node)) {
      bailOut(
        node,
        `${node.name} is imported, so it is not known at build time: a macro reads one file only. Write the value here.`,
      );
    }
    return this.binding(binding, node);
  }

  binding(binding: Binding, use: t.Identifier): ConstValue {
    const { kind, declaration } = binding;
    if (kind === "enum" || kind === "enum member") {
      const members = this.enums.membersAt(declaration, use) ?? unknown(use, use.name);
      return kind === "enum" ? members : this.propertyOf(members, use.name, use);
    }
    const members = this.parameters.get(declaration);
    const [parameter] = isFunction(declaration) ? declaration.params : [];
    if (members && parameter && identifiersIn(parameter).includes(binding.id)) {
      return this.destructure(parameter, members, binding, use);
    }
    if (kind !== "const" || declaration.type !== "VariableDeclarator" || !declaration.init) {
      bailOut(use, `${use.name} is not known at build time. Make it a const with a fixed value.`);
    }
    return this.destructure(declaration.id, this.cached(declaration.init, use), binding, use);
  }

  private destructure(
    pattern: t.Node,
    whole: ConstValue,
    binding: Binding,
    use: t.Identifier,
  ): ConstValue {
    if (pattern === binding.id) return whole;
    const part = plainPattern(pattern)?.find(({ id }) => id === binding.id);
    return part ? this.propertyOf(whole, part.key, pattern) : unknown(use, use.name);
  }

  private member(node: MemberAccess): ConstValue {
    const key = this.keyOf(node);
    const owner = (["Math", "Number"] as const).find((name) => this.isGlobal(node.object, name));
    if (owner) return constantOf(owner, key) ?? unknown(node, `${owner}.${key}`);
    const object = this.evaluate(node.object);
    const value = this.propertyOf(object, key, node);
    const literal = literalOf(object);
    if (literal && [...this.tree.ancestry(literal)].includes(node)) this.requireInert(literal);
    return value;
  }

  private keyOf({ computed, property }: MemberAccess): string {
    if (computed) return String(this.primitive(property));
    return property.type === "Identifier" ? property.name : unknown(property, "a private field");
  }

  private pureCall(node: t.CallExpression): ConstValue {
    const callee = unwrap(node.callee);
    if (!isMemberAccess(callee)) return unknown(node, "the result of this call");
    const name = this.keyOf(callee);
    const operands = (): Primitive[] => node.arguments.map((argument) => this.primitive(argument));
    if (this.isGlobal(callee.object, "Math")) {
      return apply(node, mathFunction(name) ?? unknown(node, `Math.${name}()`), operands());
    }
    if (name === "freeze" && node.arguments[0] && this.isGlobal(callee.object, "Object")) {
      return this.requireUnchanged(this.evaluate(node.arguments[0]), node);
    }
    const text = name === "charCodeAt" ? this.evaluate(callee.object) : undefined;
    if (typeof text !== "string") return unknown(node, "the result of this call");
    return apply(node, (index) => text.charCodeAt(index as number), operands());
  }

  private isGlobal(node: t.Node, name: string): boolean {
    if (this.tree.globalNameOf(node) !== name) return false;
    this.usedGlobals.add(name);
    return !this.enums.generated.has(name);
  }
}

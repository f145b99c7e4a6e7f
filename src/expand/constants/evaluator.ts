// Works out expressions by reading them. No code of the user's ever runs.
import type * as t from "@babel/types";
import type { Value } from "../../model/enum.js";
import { suggest } from "../../model/wording.js";
import { requireUnconditional } from "../syntax/conditional.js";
import { Abandoned, fail } from "../faults/collect.js";
import { importedNameOf } from "../syntax/imports.js";
import {
  identifiersIn,
  isCoverageCounter,
  isFunction,
  isMemberAccess,
  plainPattern,
  unwrap,
  type MemberAccess,
} from "../syntax/nodes.js";
import type { Binding } from "../syntax/scope.js";
import type { Tree } from "../syntax/tree.js";
import {
  isPrimitive,
  shown,
  type Item,
  type Known,
  type KnownObject,
  type Primitive,
} from "./known.js";
import { LIMITS } from "./limits.js";
import { listOf, objectOf, textOf } from "./literals.js";
import { Mutations } from "./mutation.js";
import { apply, mathConstant, mathFunction, operatorOf, withinLimits } from "./operators.js";

const GLOBAL_VALUES = new Map<string, Primitive>([
  ["undefined", undefined],
  ["Infinity", Infinity],
  ["NaN", NaN],
]);

/** The enums of the file, which values can refer to. */
export interface EnumSource {
  isMacroCall(node: t.Node): boolean;
  /** The members of a defining call or of a declaration; those so far, while it is evaluated. */
  membersAt(node: t.Node, use: t.Node): KnownObject | undefined;
  /** The value of a binding that `exportedEnum` or `exportMembers` generates. */
  generatedValue(name: string): Value | undefined;
}

export class Evaluator {
  /** Globals that values relied on, which no generated export may then shadow. */
  readonly usedGlobals = new Set<string>();
  private readonly mutations: Mutations;
  /** Results by the expression of a `const`, element or property, so each is worked out once. */
  private readonly results = new Map<t.Node, Known>();
  private readonly underway = new Set<t.Node>();
  private readonly parameters = new Map<t.Node, KnownObject>();
  private depth = 0;

  constructor(
    readonly tree: Tree,
    private readonly enums: EnumSource,
  ) {
    this.mutations = new Mutations(tree, (node) => enums.isMacroCall(node));
  }

  evaluate(expression: t.Node): Known {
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
    const known = this.evaluate(expression);
    if (isPrimitive(known)) return known;
    return fail(expression, `this is ${shown(known)}. Use a number, a bigint or a string.`);
  }

  valueOf(item: Item): Known {
    if (item.expression) return this.once(item.expression, item.node);
    if (item.value === undefined) throw new Abandoned();
    return item.value;
  }

  /** Gives `known` back once it is sure that its contents are as written when `reader` runs. */
  opened(known: Known, reader: t.Node): Known {
    const literal = !isPrimitive(known) && known.kind !== "function" && known.literal;
    if (literal) this.mutations.requireUnchanged(literal, reader);
    return known;
  }

  /** The result of `(m) => …` for the members so far. */
  call(callback: t.Function, members: KnownObject): Known {
    const { body, params } = callback;
    const statements = body.type === "BlockStatement" ? body.body : [];
    const [only, second] = statements.filter((statement) => !isCoverageCounter(statement));
    const returned = only?.type === "ReturnStatement" && !second ? only.argument : undefined;
    const result = body.type === "BlockStatement" ? returned : body;
    if (!result || callback.async || callback.generator || params.length > 1) {
      fail(callback, "this function cannot run at build time. Write it as (m) => expression.");
    }
    this.parameters.set(callback, members);
    try {
      return this.evaluate(result);
    } finally {
      this.parameters.delete(callback);
    }
  }

  private once(expression: t.Node, use: t.Node): Known {
    if (this.results.has(expression)) return this.results.get(expression);
    if (this.underway.has(expression)) fail(use, "this depends on itself. Break the cycle.");
    this.underway.add(expression);
    try {
      const known = this.evaluate(expression);
      // Inside `(m) => …` the result may depend on `m`.
      if (!this.isInCallback(expression)) this.results.set(expression, known);
      return known;
    } finally {
      this.underway.delete(expression);
    }
  }

  private isInCallback(expression: t.Node): boolean {
    if (this.parameters.size === 0) return false;
    return [...this.tree.ancestry(expression)].some((node) => this.parameters.has(node));
  }

  private evaluateNode(node: t.Node): Known {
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
      case "BinaryExpression": {
        const operands = "argument" in node ? [node.argument] : [node.left, node.right];
        const operation = operatorOf(node) ?? unknown(node, `the operator "${node.operator}"`);
        return apply(
          node,
          operation,
          operands.map((operand) => this.primitive(operand)),
        );
      }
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

  private identifier(node: t.Identifier): Known {
    const name = this.tree.globalNameOf(node);
    if (name !== undefined) {
      const generated = this.enums.generatedValue(name);
      if (generated !== undefined) return generated;
      if (!GLOBAL_VALUES.has(name)) {
        fail(
          node,
          `${name} is not known at build time. Define it as a const, or write "${name}" for a name, or (m) => m.${name} for an earlier member.`,
        );
      }
      this.usedGlobals.add(name);
      return GLOBAL_VALUES.get(name);
    }
    const binding = this.tree.bindingOf(node);
    if (!binding) {
      fail(
        node,
        `${node.name} is not known at build time: "declare", a namespace, "with" or "eval" leaves its meaning open. Write the value out.`,
      );
    }
    if (importedNameOf(this.tree, node)) {
      fail(
        node,
        `${node.name} is imported, so it is not known at build time: a macro reads one file only. Write the value here.`,
      );
    }
    return this.binding(binding, node);
  }

  private binding(binding: Binding, use: t.Identifier): Known {
    const { kind, declaration } = binding;
    if (kind === "enum" || kind === "enum member") {
      const members = this.enums.membersAt(declaration, use) ?? unknown(use, use.name);
      return kind === "enum" ? members : this.property(members, use.name, use);
    }
    const members = this.parameters.get(declaration);
    const [parameter] = isFunction(declaration) ? declaration.params : [];
    if (members && parameter && identifiersIn(parameter).includes(binding.id)) {
      return this.destructure(parameter, members, binding, use);
    }
    if (kind !== "const" || declaration.type !== "VariableDeclarator" || !declaration.init) {
      fail(use, `${use.name} is not known at build time. Make it a const with a fixed value.`);
    }
    return this.destructure(declaration.id, this.once(declaration.init, use), binding, use);
  }

  private destructure(pattern: t.Node, whole: Known, binding: Binding, use: t.Identifier): Known {
    if (pattern === binding.id) return whole;
    const part = plainPattern(pattern)?.find(({ id }) => id === binding.id);
    return part ? this.property(whole, part.key, pattern) : unknown(use, use.name);
  }

  private member(node: MemberAccess): Known {
    const key = this.keyOf(node);
    if (this.isGlobal(node.object, "Math"))
      return mathConstant(key) ?? unknown(node, `Math.${key}`);
    return this.property(this.evaluate(node.object), key, node);
  }

  private keyOf({ computed, property }: MemberAccess): string {
    if (computed) return String(this.primitive(property));
    return property.type === "Identifier" ? property.name : unknown(property, "a private field");
  }

  private property(owner: Known, key: string, reader: t.Node): Known {
    if (typeof owner === "string" && key === "length") return owner.length;
    this.opened(owner, reader);
    if (isPrimitive(owner) || owner.kind === "function") return unknown(reader, `.${key}`);
    if (owner.kind === "list") {
      if (key === "length") return owner.items.length;
      const item = String(Number(key)) === key ? owner.items[Number(key)] : undefined;
      return item
        ? this.valueOf(item)
        : fail(reader, `the list has no element ${key}. Use one that it has.`);
    }
    const field = owner.byName.get(key);
    if (field) return this.valueOf(field);
    const advice = suggest(key, [...owner.byName.keys()]);
    return fail(reader, `${JSON.stringify(key)} is not among ${owner.description}. ${advice}`);
  }

  private pureCall(node: t.CallExpression): Known {
    const callee = unwrap(node.callee);
    if (!isMemberAccess(callee)) return unknown(node, "the result of this call");
    const name = this.keyOf(callee);
    const operands = (): Primitive[] => node.arguments.map((argument) => this.primitive(argument));
    if (this.isGlobal(callee.object, "Math")) {
      return apply(node, mathFunction(name) ?? unknown(node, `Math.${name}()`), operands());
    }
    if (name === "freeze" && node.arguments[0] && this.isGlobal(callee.object, "Object")) {
      return this.opened(this.evaluate(node.arguments[0]), node);
    }
    const text = name === "charCodeAt" ? this.evaluate(callee.object) : undefined;
    if (typeof text !== "string") return unknown(node, "the result of this call");
    return apply(node, (index) => text.charCodeAt(index as number), operands());
  }

  private isGlobal(node: t.Node, name: string): boolean {
    if (this.tree.globalNameOf(node) !== name) return false;
    this.usedGlobals.add(name);
    return this.enums.generatedValue(name) === undefined;
  }
}

function unknown(node: t.Node, what: string): never {
  return fail(
    node,
    `${what} is not known at build time. Use literals, operators, Math functions, earlier members, or this file's consts and enums.`,
  );
}

// The values that TypeScript gives to the members of an enum, across files.
import type * as t from "@babel/types";
import { Evaluator, type EnumSource } from "../../expand/constants/evaluator.js";
import type { ConstValue } from "../../expand/constants/values.js";
import type { Value } from "../../model/enum.js";
import { remember } from "../../modules/collections.js";
import type { Module } from "../../modules/module.js";
import { requireUnconditional } from "../../syntax/conditional.js";
import { bailOut, CompileError, NotConstant } from "../../syntax/diagnostics.js";
import { isAmbient } from "../../syntax/enums.js";
import { isFunction, membersOfDeclaration, unwrap } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Sources } from "../sources/sources.js";
import { ValueTypes } from "./value-types.js";

/** A value, or the piece of the declaration that could not be worked out. */
type Outcome = Value | t.Node;

/** How many references one value may lead through before any of them is known. */
const MAX_DEPTH = 100;

export class EnumValues {
  private readonly outcomes = new Map<t.Node, Outcome>();
  private readonly types: ValueTypes;
  private depth = 0;

  constructor(private readonly sources: Sources) {
    this.types = new ValueTypes(sources);
  }

  /** `declaration` is what a name leads to. Only an enum member or a `const` has a value. */
  of(module: Module, declaration: t.Node): Outcome {
    if (this.depth >= MAX_DEPTH) return declaration;
    return remember(this.outcomes, declaration, () => {
      // A cycle of references finds this entry, and ends.
      this.outcomes.set(declaration, declaration);
      this.depth++;
      try {
        const outcome = this.workOut(module, declaration);
        // Types are found in step with values, or a long chain would pass the limit later.
        if (typeof outcome === "number") this.types.typeOf(module, declaration);
        return outcome;
      } catch (error) {
        if (error instanceof NotConstant || error instanceof CompileError) return error.node;
        throw error;
      } finally {
        this.depth--;
      }
    });
  }

  private workOut(module: Module, declaration: t.Node): Outcome {
    const tree = module.tree as Tree;
    const { parent } = tree.contextOf(declaration);
    const isMember = declaration.type === "TSEnumMember";
    const isConst =
      declaration.type === "VariableDeclarator" &&
      declaration.id.type === "Identifier" &&
      (parent as t.VariableDeclaration).kind === "const";
    requireUnconditional(declaration);
    const expression = isMember ? declaration.initializer : isConst && declaration.init;
    if (!expression) return isMember ? this.counted(module, declaration) : declaration;

    const value = new NameEvaluator(tree, (name) => this.named(module, name)).evaluate(expression);
    return typeof value === "string" || typeof value === "number" ? value : expression;
  }

  /** Counts on from the last written value in the member's own block, or from 0. */
  private counted(module: Module, member: t.TSEnumMember): Outcome {
    const tree = module.tree as Tree;
    const block = tree.parentOf(member) as t.TSEnumDeclaration;
    if (!block.const && isAmbient(tree, block)) return member;
    const members = membersOfDeclaration(block);
    const end = members.indexOf(member);
    let start = end - 1;
    while (start >= 0 && !members[start]?.initializer && !this.isNumber(members[start])) start--;

    const from = members[start];
    let value = from ? this.of(module, from) : -1;
    // TypeScript refuses to count on from a value that it does not work out itself.
    if (typeof value !== "number" || (from && this.types.typeOf(module, from) !== "number")) {
      return member;
    }
    for (const next of members.slice(start + 1, end + 1)) {
      requireUnconditional(next);
      value++;
    }
    return value;
  }

  private isNumber(member: t.Node | undefined): boolean {
    return !!member && typeof this.outcomes.get(member) === "number";
  }

  /** Undefined if `name` leads to no declaration, as `Infinity` and `text.length` do not. */
  private named(module: Module, name: t.Node): Value | undefined {
    const found = this.sources.declarationNamedBy(module, name);
    if (found === undefined || found === "unreadable") return undefined;
    const isEarly = found.module === module && isUsedEarly(module.tree as Tree, name, found.node);
    const outcome = isEarly ? name : this.of(found.module, found.node);
    return typeof outcome === "object" ? bailOut(name, "") : outcome;
  }
}

/** Whether `use` runs before `declaration` does. In a function of its own, it can wait. */
function isUsedEarly(tree: Tree, use: t.Node, declaration: t.Node): boolean {
  const functionOf = (node: t.Node): t.Node | undefined =>
    [...tree.ancestry(node)].find(isFunction);
  return (
    tree.orderOf(use) < tree.orderOf(declaration) && functionOf(use) === functionOf(declaration)
  );
}

const NO_MACROS: EnumSource = {
  generated: new Map(),
  isAdopted: () => false,
  membersAt: () => undefined,
  onlyReadsArguments: () => false,
  runsNoCode: () => false,
};

/** The expander's evaluator, with names that mean what they do to TypeScript. */
class NameEvaluator extends Evaluator {
  constructor(
    tree: Tree,
    private readonly valueNamedBy: (name: t.Node) => Value | undefined,
  ) {
    super(tree, NO_MACROS);
  }

  override evaluate(expression: t.Node): ConstValue {
    const node = unwrap(expression);
    const isName = node.type === "Identifier" || node.type === "MemberExpression";
    return (isName ? this.valueNamedBy(node) : undefined) ?? super.evaluate(expression);
  }
}

// Emits a `match` or a `cases` as a `switch` where a statement can stand, and as comparisons elsewhere.
import type * as t from "@babel/types";
import { memberPath, quoted } from "../../../model/wording.js";
import { IGNORE_COVERAGE } from "../../output/code.js";
import { usesToKeep, withDeadUses } from "../../output/dead-uses.js";
import { asArgument, type Edit, type Output, type Piece } from "../../output/output.js";
import type { Binding } from "../../../syntax/scope.js";
import type { Tree } from "../../../syntax/tree.js";
import { isFunctionLiteral } from "../../../syntax/nodes.js";
import { isWritten, throughConst } from "../../../syntax/uses.js";
import type { BranchingTrace } from "../../trace.js";
import type { FileContext } from "../context.js";
import type { Arm, Branching, LeftToRunTime } from "./arms.js";
import { armResult, hides, hintOf, resultOf, type Result } from "./results.js";

const neverWritten = new WeakMap<Binding, boolean>();

export function emitBranching(
  branching: Branching | LeftToRunTime,
  file: FileContext,
): BranchingTrace {
  const { call } = branching;
  const left = (reason: string): { reason: string } => ({ reason: `left to run time: ${reason}` });
  if ("reason" in branching) return { kind: "branching", call, emitted: left(branching.reason) };
  // The keys of a `cases` that only run time knows may be equal. Then the last arm must win.
  const mayRepeat = branching.tag && branching.named.length > 0;
  const arms = mayRepeat ? branching.arms.toReversed() : branching.arms;
  // A `switch` has none of the types that the call gives its arms and its result.
  const emitted = file.typeChecked
    ? left("a type checker reads this text")
    : replaceCall({ ...branching, arms }, file.output);
  return { kind: "branching", call, branching, emitted };
}

function replaceCall(branching: Branching, output: Output): Edit {
  const { tree } = output;
  const { call, named } = branching;
  for (const name of named) output.pinned.add(tree.likelyBindingOf(name));
  const emitter = new BranchEmitter(branching, output);

  const parent = tree.parentOf(call.node) as t.Node;
  if (parent.type === "ReturnStatement" || parent.type === "ExpressionStatement") {
    const returns = parent.type === "ReturnStatement";
    return output.replace(parent, "statements", emitter.statement(returns));
  }
  // An arrow that is the arm of another match is gone, and its body stands in an expression.
  const isArrowBody =
    parent.type === "ArrowFunctionExpression" &&
    !call.node.extra?.parenthesized &&
    output.isLive(parent);
  return isArrowBody
    ? output.replace(call.node, "statements", emitter.block(true))
    : output.replace(call.node, "expression", emitter.expression());
}

class BranchEmitter {
  /** The variable that holds the subject. */
  private readonly value: string;
  /** The variable that the tests are compared with. */
  private readonly compared: string;
  /** The variables that have to be made, each with its value. */
  private readonly temporaries: [name: string, value: Piece[]][] = [];

  constructor(
    private readonly branching: Branching,
    private readonly output: Output,
  ) {
    const { call, subject, named, tag } = branching;
    const uses = usesToKeep([call.node], [subject, ...named, ...handlersOf(branching)], output);
    const variable = uses.length === 0 ? reusableVariable(branching, output.tree) : undefined;
    output.pinned.add(variable);
    this.value =
      variable?.id.name ?? this.temporary("value", withDeadUses(asArgument(subject), uses));
    this.compared = tag ? this.temporary("tag", [memberPath(this.value, tag.key)]) : this.value;
  }

  statement(returns: boolean): Piece[] {
    return this.temporaries.length > 0 ? this.block(returns) : this.asSwitch(returns);
  }

  block(returns: boolean): Piece[] {
    const declarations = this.temporaries.flatMap(([name, value]) => [
      `const ${name} = `,
      ...value,
      "; ",
    ]);
    return ["{ ", ...declarations, ...this.asSwitch(returns), " }"];
  }

  expression(): Piece[] {
    const { call, arms } = this.branching;
    const names = this.temporaries.map(([name]) => name);
    if (names.length > 0 && !this.output.declareFor(call.node, names)) {
      return ["(() => ", ...this.block(true), ")()"];
    }
    const assignments = this.temporaries.flatMap(([name, value]) => [`${name} = `, ...value, ", "]);
    // Without this, a lone fallback of `() => obj.method` would keep its `this` when called.
    const unbinding = arms.length === 0 && names.length === 0 ? "0, " : "";
    const choice =
      arms.length > longestChain(arms)
        ? ["(() => { ", ...this.asSwitch(true), " })()"]
        : this.asChain();
    return [`(${unbinding}`, ...assignments, ...choice, ")"];
  }

  private asSwitch(returns: boolean): Piece[] {
    const { arms, fallback, tag, testsMayBeAbsent } = this.branching;
    const label = testsMayBeAbsent && !returns ? this.output.uniqueName("match") : undefined;
    const exit = returns ? "" : label ? `break ${label}; ` : "break; ";
    const run = ({ binding, expression }: Result, end: string): Piece[] => {
      const pieces = [returns ? "return " : "", ...expression, `; ${end}`];
      return binding ? ["{ ", ...binding, ...pieces, "} "] : pieces;
    };

    const cases = [
      `switch (${tag?.asKey?.(this.compared) ?? this.compared}) { `,
      ...arms.flatMap((arm) => [
        `${hintOf(arm.node)}case ${arm.test}: `,
        ...run(armResult(arm, this.value, true), exit),
      ]),
    ];
    const hint = fallback ? hintOf(fallback) : IGNORE_COVERAGE;
    const otherwise = run(this.otherwise(true), "");
    if (!testsMayBeAbsent) return [...cases, `${hint}default: `, ...otherwise, "}"];
    const head = `${label ? `${label}: ` : ""}{ /* istanbul ignore else */ if (${this.isDefined()}) `;
    return [head, ...cases, `} ${hint}`, ...otherwise, "}"];
  }

  private asChain(): Piece[] {
    const { arms, fallback, tag, testsMayBeAbsent } = this.branching;
    const { compared } = this;
    const guard = ({ value }: Arm): string =>
      testsMayBeAbsent && value === undefined ? ` && ${this.isDefined()}` : "";
    const hint = fallback ? hintOf(fallback) : IGNORE_COVERAGE;
    // Coverage counts reaching a test as a branch, so tests after the last counted arm are ignored.
    const lastCounted = hint ? arms.findLastIndex(({ node }) => !hintOf(node)) : Infinity;
    return [
      tag?.asKey ? `${compared} = ${tag.asKey(compared)}, ` : "",
      ...arms.flatMap((arm, index) => [
        `${index > lastCounted ? hint : ""}${compared} === ${arm.test}${guard(arm)} ? ${hintOf(arm.node)}`,
        ...armResult(arm, this.value, false).expression,
        " : ",
      ]),
      hint,
      ...this.otherwise(false).expression,
    ];
  }

  private otherwise(amongStatements: boolean): Result {
    const { fallback, tag, enumName } = this.branching;
    if (fallback && isSurelyFunction(fallback, this.output.tree)) {
      return resultOf(fallback, this.value, amongStatements);
    }
    const helper = this.output.imported(tag ? "noCase" : "noArm");
    const refuse = `${helper}(${quoted(tag?.key ?? enumName!)}, ${this.compared})`;
    if (!fallback) return { expression: [refuse] };
    // A fallback that is given by name may be undefined, as an optional callback is.
    return { expression: ["((", fallback, `) ?? ${IGNORE_COVERAGE}${refuse})(${this.value})`] };
  }

  /** A member that is not there reads as undefined, and must not catch an undefined value or a missing tag. */
  private isDefined(): string {
    return `${this.compared} ${this.branching.tag ? "!= null" : "!== void 0"}`;
  }

  private temporary(hint: string, value: Piece[]): string {
    const name = this.output.uniqueName(hint);
    this.temporaries.push([name, value]);
    return name;
  }
}

/** The subject, if it is a variable that gives the same value each time that it is read. */
function reusableVariable(branching: Branching, tree: Tree): Binding | undefined {
  const { subject, tag } = branching;
  const variable = tree.bindingOf(subject);
  if (!variable) return undefined;
  if (handlersOf(branching).some((handler) => hides(handler, variable.id.name))) return undefined;
  // No code of the user's runs between the tests, but the tag may have a getter.
  return !tag || isNeverWritten(variable, tree) ? variable : undefined;
}

function handlersOf({ arms, fallback }: Branching): t.Node[] {
  const handlers = arms.map(({ node }) => (node.type === "ObjectProperty" ? node.value : node));
  return fallback ? [...handlers, fallback] : handlers;
}

function isSurelyFunction(node: t.Node, tree: Tree): boolean {
  const variable = tree.bindingOf(node);
  if (variable?.declaration.type !== "FunctionDeclaration" || variable.redeclaration) {
    return isFunctionLiteral(throughConst(tree, node));
  }
  return isNeverWritten(variable, tree);
}

function isNeverWritten(variable: Binding, tree: Tree): boolean {
  const result =
    neverWritten.get(variable) ?? !variable.references.some((use) => isWritten(tree, use));
  neverWritten.set(variable, result);
  return result;
}

/** With more arms than this, a `switch` in a closure is better: it can jump, and does not nest. */
function longestChain(arms: Arm[]): number {
  const mayBeDense = ({ value }: Arm): boolean =>
    value === undefined || (typeof value === "number" && Math.abs(value) < 3 * arms.length);
  return arms.every(mayBeDense) ? 32 : 100;
}

// Emits a `match` as a `switch` where a statement can stand, and as comparisons elsewhere.
import type * as t from "@babel/types";
import { memberPath, quoted } from "../../../model/wording.js";
import type { Arm, Match } from "./read.js";
import { literal } from "../../output/code.js";
import { asArgument, type Edit, type Output, type Piece } from "../../output/output.js";
import { pathOf, unwrap } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";

export function emitMatch(match: Match, tree: Tree, output: Output): Edit {
  const { call, subject, arms, fallback } = match;
  const readsEnum = arms.some(({ value }) => value === undefined);
  if (readsEnum) {
    output.pinned.add(tree.likelyBindingOf(pathOf(call.args[0]).root));
  }
  // Reading a variable again is unobservable: no code of the user's runs between the tests.
  const variable = tree.bindingOf(subject);
  output.pinned.add(variable);

  const parent = tree.parentOf(call.node) as t.Node;
  // An arrow that is the arm of another match is gone, and its body stands in an expression.
  const isArrowBody =
    parent.type === "ArrowFunctionExpression" &&
    !call.node.extra?.parenthesized &&
    output.isLive(parent);
  const isStatement = parent.type === "ReturnStatement" || parent.type === "ExpressionStatement";
  const canSwitch = isStatement || isArrowBody;
  const value =
    variable?.id.name ?? (canSwitch ? output.uniqueName("value") : output.temporary("value"));

  const test = (arm: Arm): string =>
    arm.value === undefined ? memberPath(match.enumCode, arm.name) : literal(arm.value);
  const otherwise = fallback
    ? resultOf(fallback, value)
    : [`${output.imported("noArm")}(${quoted(match.enumName)}, ${value})`];
  // A member that is not there reads as undefined, and must not catch an undefined value.
  const isDefined = `${value} !== void 0`;
  const guard = (arm: Arm): string => (arm.value === undefined ? ` && ${isDefined}` : "");

  function asSwitch(returns: boolean): Piece[] {
    const label = readsEnum && !returns ? output.uniqueName("match") : undefined;
    const [opening, closing] = returns
      ? ["return ", "; "]
      : ["", label ? `; break ${label}; ` : "; break; "];
    const cases = [
      `switch (${value}) { `,
      ...arms.flatMap((arm) => [
        `case ${test(arm)}: ${opening}`,
        ...armResult(arm, value),
        closing,
      ]),
    ];
    if (!readsEnum) return [...cases, `default: ${opening}`, ...otherwise, "; }"];
    const head = `${label ? `${label}: ` : ""}{ if (${isDefined}) `;
    return [head, ...cases, `} ${opening}`, ...otherwise, "; }"];
  }

  if (canSwitch) {
    const body = asSwitch(parent.type !== "ExpressionStatement");
    const declaration = variable ? [] : [`const ${value} = `, ...asArgument(subject), "; "];
    const pieces = variable && isStatement ? body : ["{ ", ...declaration, ...body, " }"];
    return output.replace(isStatement ? parent : call.node, "statements", pieces);
  }

  // Without this, a lone fallback of `() => obj.method` would keep its `this` when called.
  const unbinding = arms.length === 0 ? ["0, "] : [];
  const lead = variable ? unbinding : [`${value} = `, ...asArgument(subject), ", "];
  const choice =
    arms.length > longestChain(arms)
      ? ["(() => { ", ...asSwitch(true), " })()"]
      : [
          ...arms.flatMap((arm) => [
            `${value} === ${test(arm)}${guard(arm)} ? `,
            ...armResult(arm, value),
            " : ",
          ]),
          ...otherwise,
        ];
  return output.replace(call.node, "expression", ["(", ...lead, ...choice, ")"]);
}

/** Past this a `switch` earns its closure: it can jump on dense values, and nests no deeper. */
function longestChain(arms: Arm[]): number {
  const mayBeDense = ({ value }: Arm): boolean =>
    value === undefined || (typeof value === "number" && Math.abs(value) < 3 * arms.length);
  return arms.every(mayBeDense) ? 32 : 100;
}

function armResult({ node, name }: Arm, value: string): Piece[] {
  if (node.type === "ObjectProperty") return resultOf(node.value, value);
  return ["({ ", node, ` })${memberPath("", name)}(${value})`];
}

function resultOf(handler: t.Node, value: string): Piece[] {
  const inner = unwrap(handler);
  if (inner.type === "ArrowFunctionExpression" && !inner.async && inner.params.length === 0) {
    if (inner.body.type !== "BlockStatement") return enclosed(inner.body);
  }
  // As an arm, `obj.method` has lost its `this`.
  if (inner.type === "MemberExpression") return ["(0, ", handler, `)(${value})`];
  return [...enclosed(handler), `(${value})`];
}

function enclosed(node: t.Node): Piece[] {
  return /^(Identifier|(String|Numeric|Boolean|Null)Literal)$/.test(node.type)
    ? [node]
    : ["(", node, ")"];
}

// The code that runs an arm or the fallback. `value` is the variable that holds the subject.
import type * as t from "@babel/types";
import { quoted } from "../../../model/wording.js";
import { IGNORE_COVERAGE } from "../../output/code.js";
import type { Piece } from "../../output/output.js";
import { identifiersIn, isMemberAccess, unwrap } from "../../../syntax/nodes.js";
import type { Arm } from "./arms.js";

export interface Result {
  /** A statement that binds the arm's parameter, and must come first. */
  binding?: Piece[];
  expression: Piece[];
}

export function armResult(
  { node, name, test }: Arm,
  value: string,
  amongStatements: boolean,
): Result {
  if (node.type === "ObjectProperty") return resultOf(node.value, value, amongStatements);
  // A method stays in an object of its own, from which its key takes it.
  const key = name === undefined ? test : quoted(name);
  return { expression: ["(0, { ", node, ` }[${key}])(${value})`] };
}

export function resultOf(handler: t.Node, value: string, amongStatements: boolean): Result {
  const arrow = inlinable(handler);
  const [parameter] = arrow?.params ?? [];
  if (arrow && !parameter) return { expression: enclosed(arrow.body) };
  if (arrow && parameter && amongStatements) {
    return { binding: ["let ", parameter, ` = ${value}; `], expression: enclosed(arrow.body) };
  }
  // The plain function calls an arm such as `obj.method` without its `this`.
  if (isMemberAccess(unwrap(handler))) return { expression: ["(0, ", handler, `)(${value})`] };
  return { expression: enclosed(handler, `(${value})`) };
}

/** Whether, once inlined, the handler's parameter would hide the variable `name`. */
export function hides(handler: t.Node, name: string): boolean {
  return identifiersIn(inlinable(handler)?.params[0]).some((id) => id.name === name);
}

/** Carries an arm's `istanbul ignore next` comment over to the code that replaces the arm. */
export function hintOf(node: t.Node): string {
  const isIgnored = node.leadingComments?.some(({ value }) =>
    /^\s*istanbul\s+ignore\s+next/.test(value),
  );
  return isIgnored ? IGNORE_COVERAGE : "";
}

function inlinable(handler: t.Node): t.ArrowFunctionExpression | undefined {
  const arrow = unwrap(handler);
  if (arrow.type !== "ArrowFunctionExpression" || arrow.async || arrow.typeParameters)
    return undefined;
  if (arrow.body.type === "BlockStatement" || arrow.params.length > 1) return undefined;
  const isDeclarable = (parameter: t.Node): boolean =>
    /^(Identifier|(Object|Array)Pattern)$/.test(parameter.type) &&
    !(parameter as t.Identifier).optional;
  return arrow.params.every(isDeclarable) ? arrow : undefined;
}

function enclosed(node: t.Node, suffix = ""): Piece[] {
  const standsAlone = /^(Identifier|(String|Numeric|Boolean|Null)Literal)$/.test(node.type);
  return standsAlone ? [node, suffix] : ["(", node, `)${suffix}`];
}

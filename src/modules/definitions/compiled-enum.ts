// Reads the members of an `enum` declaration that expansion kept, before or after it is compiled.
import type * as t from "@babel/types";
import {
  declarationIn,
  isFunctionLiteral,
  keyOf,
  membersOfDeclaration,
  nameOf,
  unwrap,
} from "../../syntax/nodes.js";

/** A member without a value follows the one before it. */
export type Initializers = [name: string, value: t.Node | undefined][];

/** The members, if `statement` fills the variable `name` as an enum does. */
export function initializersIn(statement: t.Node, name: string): Initializers | undefined {
  const node = declarationIn(statement);
  if (node.type === "TSEnumDeclaration" && node.id.name === name) {
    return membersOfDeclaration(node).map(({ id, initializer }) => [
      nameOf(id),
      initializer ?? undefined,
    ]);
  }
  // tsc writes `(function (E) { … })(E || (E = {}))`; others, `var E = ((E) => { … })(E || {})`.
  const [declarator, another] = node.type === "VariableDeclaration" ? node.declarations : [];
  const isDeclared = declarator && !another && isName(declarator.id, name);
  const call = isDeclared
    ? declarator.init
    : node.type === "ExpressionStatement" && node.expression;
  if (!call || call.type !== "CallExpression" || !isFunctionLiteral(call.callee)) return undefined;
  const { params, body } = call.callee;
  const [parameter] = params;
  if (parameter?.type !== "Identifier" || body.type !== "BlockStatement") return undefined;
  if (!isNewObject(call.arguments[0], name, !isDeclared)) return undefined;

  const statements = [...body.body];
  const last = isDeclared ? statements.pop() : undefined;
  if (isDeclared && !(last?.type === "ReturnStatement" && isName(last.argument, parameter.name)))
    return undefined;
  const members = statements.map((inner) => memberIn(inner, parameter.name));
  return members.every((member) => member !== undefined) ? members : undefined;
}

/** `E["A"] = "a"`, or `E[E["A"] = 0] = "A"`. */
function memberIn(statement: t.Node, E: string): Initializers[number] | undefined {
  let node = statement.type === "ExpressionStatement" ? statement.expression : undefined;
  while (node?.type === "AssignmentExpression" && node.operator === "=") {
    const { left, right } = node;
    if (left.type !== "MemberExpression" || !isName(left.object, E)) break;
    const key = keyOf(left);
    if (key !== undefined) return [key, right];
    node = unwrap(left.property) as t.Expression;
  }
  return undefined;
}

/** `{}` or `E || {}`, with `E = {}` for the braces if the variable `isAssigned` here. */
function isNewObject(node: t.Node | undefined, E: string, isAssigned: boolean): boolean {
  if (node?.type === "LogicalExpression" && node.operator === "||" && isName(node.left, E))
    node = node.right;
  if (isAssigned)
    node = node?.type === "AssignmentExpression" && isName(node.left, E) ? node.right : undefined;
  return node?.type === "ObjectExpression" && node.properties.length === 0;
}

function isName(node: t.Node | null | undefined, name: string): boolean {
  return node?.type === "Identifier" && node.name === name;
}

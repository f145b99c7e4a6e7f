// Reads the arms of `match(E, value, arms, fallback?)`.
import type * as t from "@babel/types";
import type { Value } from "../../../model/enum.js";
import { memberPath } from "../../../model/wording.js";
import { requireUnconditional } from "../../syntax/conditional.js";
import { propertyName } from "../../constants/literals.js";
import type { Definition, Definitions } from "../../steps/definitions.js";
import { fail, placeOf } from "../../faults/collect.js";
import { localValues } from "../../inline/local.js";
import type { MacroCall } from "../../syntax/macro-calls.js";
import { isFunctionLiteral, pathOf, unwrap } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { findArmProblem, type MatchedEnum, type NamedArm } from "./check.js";

export interface Arm extends NamedArm {
  node: t.ObjectMember;
  /** Absent if only run time knows it. */
  value?: Value;
}

export interface Match {
  call: MacroCall;
  /** The code that names the enum. */
  enumCode: string;
  enumName: string;
  subject: t.Node;
  arms: Arm[];
  fallback?: t.Node;
  /** Whether the build has seen an arm for every member. */
  provenExhaustive: boolean;
}

export function readMatch(call: MacroCall, tree: Tree, definitions: Definitions): Match {
  const [enumNode, subject, armsNode, fallback] = call.args as [t.Node, t.Node, t.Node, t.Node?];
  const { root, keys } = pathOf(enumNode);
  if (root.type !== "Identifier" && root.type !== "ThisExpression") {
    fail(
      enumNode,
      "match takes the enum by name, as in Fruit or ns.Fruit. Put it in a const first.",
    );
  }
  const rootCode = root.type === "Identifier" ? root.name : "this";
  const definition = definitions.namedBy(root);
  const isHandle =
    keys.length === 1 && keys[0] === definition?.specification.options.typeName?.value;
  if (definition && keys.length > 0 && !isHandle) {
    fail(enumNode, `match takes the enum first, then the value. Write match(${rootCode}, …).`);
  }
  const enumCode = definition ? rootCode : keys.reduce(memberPath, rootCode);
  const enumName = definition?.checked.name ?? keys.at(-1) ?? rootCode;

  const object = unwrap(armsNode);
  if (object.type !== "ObjectExpression") {
    fail(
      armsNode,
      `The arms of a match on ${enumName} must be written in the call, as { Name: () => … }.`,
    );
  }
  const matched = definition
    ? matchedEnum(definition, call.node, tree)
    : { name: enumName, values: new Map<string, Value>(), canGrow: true };
  const arms = object.properties.map((node): Arm => {
    requireUnconditional(node);
    if (node.type === "SpreadElement" || (node.type === "ObjectMethod" && node.kind !== "method")) {
      fail(node, `This is no arm of a match on ${enumName}. Write each arm as Name: () => ….`);
    }
    const name = propertyName(definitions.evaluator, node);
    if (node.type === "ObjectProperty") {
      requireFunction(node.value, `The arm for ${memberPath(enumName, name)}`);
    }
    return { name, ...placeOf(node), node, value: matched.values.get(name) };
  });
  const hasFallback = fallback && tree.globalNameOf(fallback) !== "undefined";
  if (hasFallback) requireFunction(fallback, `The fallback of a match on ${enumName}`);

  const problem = findArmProblem(matched, arms, !!hasFallback);
  if (problem) fail(problem.arm?.node ?? call.node, problem.message);
  return {
    call,
    enumCode,
    enumName,
    subject,
    arms,
    fallback: hasFallback ? fallback : undefined,
    provenExhaustive: !!definition && !hasFallback,
  };
}

/** Anything else would be evaluated only if chosen, unlike what the call looks like. */
function requireFunction(node: t.Node, what: string): void {
  const { root } = pathOf(node);
  if (isFunctionLiteral(unwrap(node)) || root.type === "Identifier") return;
  if (root.type === "ThisExpression" && root !== unwrap(node)) return;
  fail(node, `${what} must be a function, or the name of one. Write () => ….`);
}

function matchedEnum(definition: Definition, call: t.Node, tree: Tree): MatchedEnum {
  const { checked, added } = definition;
  const valueAt = localValues(tree, definition);
  const values = new Map<string, Value>();
  for (const name of [...checked.members.map(({ name }) => name), ...added.keys()]) {
    const value = valueAt(name, call);
    if (value !== undefined) values.set(name, value);
  }
  return { name: checked.name, values, canGrow: checked.kind === "block" };
}

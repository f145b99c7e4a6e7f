// Reads and checks the arms of `match(E, value, arms, fallback?)`.
import type * as t from "@babel/types";
import type { Value } from "../../model/enum.js";
import { requireUnconditional } from "../conditional.js";
import { propertyName } from "../constants/literals.js";
import type { Definition, Definitions } from "../definitions.js";
import { fail, listed, suggest, where } from "../fault.js";
import { localValues } from "../inline-local.js";
import type { MacroCall } from "../macro-calls.js";
import { memberPath } from "../output/code.js";
import { isFunctionLiteral, pathOf, unwrap } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";

export interface Arm {
  name: string;
  node: t.ObjectMember;
  /** Absent if only run time knows it. */
  value?: Value;
}

export interface Match {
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
  const valueAt = definition && localValues(tree, definition);
  const arms = object.properties.map((node): Arm => {
    requireUnconditional(node);
    if (node.type === "SpreadElement" || (node.type === "ObjectMethod" && node.kind !== "method")) {
      fail(node, `This is no arm of a match on ${enumName}. Write each arm as Name: () => ….`);
    }
    const name = propertyName(definitions.evaluator, node);
    if (node.type === "ObjectProperty") {
      requireFunction(node.value, `The arm for ${memberPath(enumName, name)}`);
    }
    return { name, node, value: valueAt?.(name, call.node) };
  });
  const hasFallback = fallback && tree.globalNameOf(fallback) !== "undefined";
  if (hasFallback) requireFunction(fallback, `The fallback of a match on ${enumName}`);

  const match: Match = {
    enumCode,
    enumName,
    subject,
    arms,
    fallback: hasFallback ? fallback : undefined,
    provenExhaustive: !!definition && !hasFallback,
  };
  checkArms(match, definition);
  if (definition && match.provenExhaustive) checkExhaustive(match, definition, call.node, tree);
  return match;
}

/** Anything else would be evaluated only if chosen, unlike what the call looks like. */
function requireFunction(node: t.Node, what: string): void {
  const { root } = pathOf(node);
  if (isFunctionLiteral(unwrap(node)) || root.type === "Identifier") return;
  if (root.type === "ThisExpression" && root !== unwrap(node)) return;
  fail(node, `${what} must be a function, or the name of one. Write () => ….`);
}

function checkArms({ enumName, arms }: Match, definition: Definition | undefined): void {
  const byName = new Map<string, Arm>();
  const byValue = new Map<Value | undefined, Arm>();
  for (const arm of arms) {
    const member = memberPath(enumName, arm.name);
    // A block enum may have gained the member by the time that this runs.
    if (definition && definition.checked.kind !== "block" && arm.value === undefined) {
      const names = definition.checked.members.map(({ name }) => name);
      fail(
        arm.node,
        `${member} is no member, so this arm could never run. ${suggest(arm.name, names)}`,
      );
    }
    const first = byName.get(arm.name) ?? byValue.get(arm.value);
    if (first) {
      fail(
        arm.node,
        `The arm for ${member} could never run: the one for ${first.name}, at ${where(first.node)}, serves the same value. Remove one.`,
      );
    }
    byName.set(arm.name, arm);
    if (arm.value !== undefined) byValue.set(arm.value, arm);
  }
}

function checkExhaustive(match: Match, definition: Definition, call: t.Node, tree: Tree): void {
  const served = new Set(match.arms.map(({ value }) => value));
  const valueAt = localValues(tree, definition);
  const names = [...definition.checked.members.map(({ name }) => name), ...definition.added.keys()];
  const missing = names.filter((name) => {
    const value = valueAt(name, call);
    return value !== undefined && !served.has(value) && served.add(value);
  });
  if (missing.length === 0) return;
  const members = listed(missing.map((name) => memberPath(match.enumName, name)));
  fail(call, `This match has no arm for ${members}. Add one for each, or pass a fallback.`);
}

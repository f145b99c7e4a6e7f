// Reads and evaluates `cases(value, key, arms, fallback?)`. It has no enum to check its arms against.
import type * as t from "@babel/types";
import { memberPath, quoted } from "../../../model/wording.js";
import type { Primitive } from "../../constants/values.js";
import { literal, propertyKey, IGNORE_COVERAGE } from "../../output/code.js";
import type { Definitions } from "../enum/definitions.js";
import type { MacroCall } from "../../../syntax/macro-calls.js";
import { pathOf } from "../../../syntax/nodes.js";
import {
  codeOfPath,
  constantAt,
  readArms,
  type Arm,
  type Branching,
  type LeftToRunTime,
  type WrittenArm,
} from "./arms.js";

type Arguments = [value: t.Node, key: t.Node, arms: t.Node, fallback?: t.Node];

export function analyzeCases(call: MacroCall, definitions: Definitions): Branching | LeftToRunTime {
  const [subject, keyNode, armsNode, fallbackNode] = call.args as Arguments;
  const read = readArms(undefined, armsNode, fallbackNode, definitions);
  if (read.reason) return { call, reason: read.reason };
  const constant = constantAt(keyNode, definitions);
  if (!constant) return { call, reason: "the key of the tag is computed" };
  const tagKey = String(constant.value);

  const arms = evaluateArms(read.arms);
  if ("reason" in arms) return { call, reason: arms.reason };
  const unknown = arms.filter(({ value }) => value === undefined);
  const needsConversion = arms.some(
    ({ value }) => typeof value !== "string" || readsAsOtherType(value),
  );

  return {
    call,
    subject,
    written: read.arms.map(({ node }) => node),
    arms,
    fallback: read.fallback,
    named: unknown.map(({ node }) => pathOf(node.key).root),
    tag: {
      key: tagKey,
      asKey: needsConversion ? (tag) => asKey(tag, arms, !!fallbackNode) : undefined,
    },
    testsMayBeAbsent: !!fallbackNode && unknown.length > 0,
  };
}

function evaluateArms(written: WrittenArm[]): Arm[] | { reason: string } {
  // Of two arms with one key the later counts, as in any object.
  const byKey = new Map<unknown, Arm>();
  for (const { node, key } of written) {
    if (
      key?.value === "__proto__" &&
      node.type === "ObjectProperty" &&
      !node.computed &&
      !node.shorthand
    ) {
      return { reason: "__proto__: sets the prototype of the arms" };
    }
    const value = key && likelyTag(key.value, node);
    const test = value === undefined ? codeOfPath(node.key) : literal(value);
    if (test === undefined) return { reason: "the key of an arm is computed" };
    const identity = key ? String(key.value) : node;
    byKey.delete(identity);
    byKey.set(identity, { node, test, value });
  }
  return [...byKey.values()];
}

/** The tag that a key most likely stands for, as `true` for `true:`. `asKey` converts other tags. */
function likelyTag(key: Primitive, { key: node }: t.ObjectMember): Arm["value"] {
  if (node.type === "Identifier" && (key === "true" || key === "false")) return key === "true";
  return key === null || key === undefined || Number.isNaN(key) ? String(key) : key;
}

function readsAsOtherType(key: string): boolean {
  return /^(-?\d+|true|false|null|undefined)$/.test(key) || String(Number(key)) === key;
}

/**
 * The code that converts a tag as a property key would be: `1` and `"1"` are one property, but two
 * cases. A tag of the keys' own type is compared as it is, an object equals no key, and any other
 * is looked up among the keys. The members of one object are taken to share a type. With a
 * fallback, a missing tag is not looked up, so it finds no arm named "null" or "undefined".
 */
function asKey(tag: string, arms: Arm[], hasFallback: boolean): string {
  const checks = new Map<string, string>();
  for (const { node, test, value } of arms) {
    const owner = value === undefined ? ownerOf(node.key) : quoted(typeof value);
    if (checks.has(owner)) continue;
    const type = value === undefined ? `typeof ${test} && typeof ${test} !== "object"` : owner;
    checks.set(owner, `typeof ${tag} === ${type}`);
  }
  const entries = arms.map(
    ({ test, value }) =>
      `${value === undefined ? `[${test}]` : propertyKey(String(value))}: ${test}`,
  );
  const lookUp = `{ __proto__: null, ${entries.join(", ")} }[${tag}] ?? ${tag}`;
  const fits = [...checks.values()].join(" && ");
  const missing = hasFallback ? ` || ${tag} == null` : "";
  return `${IGNORE_COVERAGE}${fits}${missing} ? ${tag} : typeof ${tag} === "object" && ${tag} ? {} : ${lookUp}`;
}

function ownerOf(key: t.Node): string {
  const { root, keys } = pathOf(key);
  return keys.slice(0, -1).reduce(memberPath, codeOfPath(root) as string);
}

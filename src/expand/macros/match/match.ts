// Reads, evaluates and checks `match(E, value, arms, fallback?)`.
import type * as t from "@babel/types";
import { findArmProblem, type MatchedEnum } from "../../../model/arms.js";
import { memberPath } from "../../../model/wording.js";
import type { MatchInfo } from "../../module-info.js";
import { fail, placeOf, where } from "../../../syntax/diagnostics.js";
import { literal } from "../../output/code.js";
import type { Definitions } from "../enum/definitions.js";
import { importedNameOf } from "../../../syntax/imports.js";
import type { MacroCall } from "../../../syntax/macro-calls.js";
import { pathOf } from "../../../syntax/nodes.js";
import {
  codeOfPath,
  isSurelyPrimitive,
  readArms,
  type Branching,
  type LeftToRunTime,
} from "./arms.js";

type Arguments = [E: t.Node, value: t.Node, arms: t.Node, fallback?: t.Node];

/** A match on an imported enum is also added to `importedMatches`, for `enumx check`. */
export function analyzeMatch(
  call: MacroCall,
  definitions: Definitions,
  importedMatches: MatchInfo[],
): Branching | LeftToRunTime {
  // Read.
  const [enumNode, subject, armsNode, fallbackNode] = call.args as Arguments;
  const matched = matchedEnum(enumNode, call.node, definitions);
  const written = readArms(matched.name, armsNode, fallbackNode, definitions);
  const { fallback } = written;

  // Evaluate.
  const arms = written.arms.flatMap(({ node, key }) =>
    key ? { node, name: String(key.value), value: matched.valueNamed(String(key.value)) } : [],
  );
  const areAllNamed = written.areAll && arms.length === written.arms.length;

  // Check. The members of an imported enum are unknown here, so `enumx check` gets its arms.
  const problem = findArmProblem(
    { ...matched, mayLackArms: !areAllNamed },
    arms.map(({ name }) => name),
    !!fallback,
    (arm) => `, at ${where(arms[arm]!.node)},`,
  );
  if (problem) fail(arms[problem.arm ?? -1]?.node ?? call.node, problem.message);
  const imported = areAllNamed && importedNameOf(definitions.tree, enumNode);
  if (imported) {
    const places = arms.map(({ name, node }) => ({ name, ...placeOf(node) }));
    importedMatches.push({
      ...placeOf(call.node),
      imported,
      arms: places,
      hasFallback: !!fallback,
    });
  }

  if (written.reason) return { call, reason: written.reason };
  if (!areAllNamed) return { call, reason: "the name of an arm is computed" };
  const { root } = pathOf(enumNode);
  const enumCode = codeOfPath(matched.kind ? root : enumNode);
  if (enumCode === undefined) return { call, reason: "the enum is not given by name" };
  const readsEnum = arms.some(({ value }) => value === undefined);
  return {
    call,
    subject,
    enumName: matched.name,
    written: arms.map(({ node }) => node),
    arms: arms.map(({ node, name, value }) => {
      const test = value === undefined ? memberPath(enumCode, name) : literal(value);
      return { node, name, test, value };
    }),
    fallback,
    named: readsEnum ? [root] : [],
    testsMayBeAbsent: readsEnum,
    isExhaustive: !!matched.kind && !fallback,
  };
}

/** The enum that `enumNode` names, with the members that it surely has when `call` runs. */
function matchedEnum(enumNode: t.Node, call: t.Node, definitions: Definitions): MatchedEnum {
  if (isSurelyPrimitive(enumNode))
    fail(enumNode, "match takes the enum first, then the value. Write match(E, value, arms).");
  const { root, keys } = pathOf(enumNode);
  const definition = definitions.namedBy(root);
  const isHandle =
    keys.length === 1 && keys[0] === definition?.specification.options.typeName?.value;
  if (definition && (keys.length === 0 || isHandle)) {
    const { checked, added, valueAt } = definition;
    const valueNamed: MatchedEnum["valueNamed"] = (name) => valueAt(name, call);
    const names = (): string[] => [
      ...checked.members.map(({ name }) => name),
      ...[...added.keys()].filter((name) => valueNamed(name) !== undefined),
    ];
    return { name: checked.name, kind: checked.kind, valueNamed, names };
  }
  // A namespace that is merged with a declaration may hold another enum.
  const mayBeNested =
    definition?.declaration && !definition.checked.members.some(({ name }) => name === keys[0]);
  if (definition && !mayBeNested) {
    fail(
      enumNode,
      `match takes the enum first, then the value. Write match(${codeOfPath(root)}, …).`,
    );
  }
  const name = keys.at(-1) ?? codeOfPath(root) ?? "Enum";
  return { name, kind: undefined, valueNamed: () => undefined, names: () => [] };
}

// The rules on the arms of a match, for the plain function, the build and `enumx check`.
import type { Value } from "./enum.js";
import { listed, memberPath, quoted, suggest } from "./wording.js";

export interface MatchedEnum {
  name: string;
  /** Absent if only run time knows the enum. */
  kind: string | undefined;
  valueNamed(name: string): Value | undefined;
  names(): readonly string[];
  /** Whether a member may lack an arm, as when other modules can add members. */
  mayLackArms?: boolean;
}

export interface ArmProblem {
  /** The index of the arm at fault. Without one, it is about the whole match. */
  arm?: number;
  message: string;
}

/** The first problem with the arms. A valid match with a fallback never lists the members. */
export function findArmProblem(
  matched: MatchedEnum,
  arms: readonly string[],
  hasFallback: boolean,
  at: (arm: number) => string = () => "",
): ArmProblem | undefined {
  const path = (name: string): string => memberPath(matched.name, name);
  const mayHaveOthers = matched.kind === undefined || matched.kind === "block";
  const byValue = new Map<Value | undefined, number>();
  let byUnknownName: Map<Value, number> | undefined;
  for (let arm = 0; arm < arms.length; arm++) {
    const name = arms[arm]!;
    const value = matched.valueNamed(name);
    if (value === undefined && !mayHaveOthers) {
      const advice = adviceFor(name, matched);
      return { arm, message: `${path(name)} is no member, so this arm could never run. ${advice}` };
    }
    const handled = value === undefined ? (byUnknownName ??= new Map<Value, number>()) : byValue;
    const first = handled.get(value ?? name);
    if (first !== undefined) {
      const message = `The arm for ${path(name)} could never run: the one for ${arms[first]}${at(first)} serves the same value. Remove one.`;
      return { arm, message };
    }
    handled.set(value ?? name, arm);
  }

  if (hasFallback) return undefined;
  if (matched.kind === "flags") {
    return {
      message: `A match on ${matched.name} needs a fallback, since flags combine into values that have no name. Pass one as the fourth argument.`,
    };
  }
  if (matched.mayLackArms) return undefined;
  const missing: string[] = [];
  for (const name of matched.names()) {
    const value = matched.valueNamed(name);
    if (byValue.has(value)) continue;
    byValue.set(value, -1);
    missing.push(path(name));
  }
  if (missing.length === 0) return undefined;
  return {
    message: `This match has no arm for ${listed(missing)}. Add one for each, or pass a fallback.`,
  };
}

function adviceFor(key: string, matched: MatchedEnum): string {
  if (key === "_" || key === "default") return "Pass a fallback as the fourth argument.";
  const names = matched.names();
  const owner = names.find((name) => String(matched.valueNamed(name)) === key);
  return owner === undefined
    ? suggest(key, names)
    : `Arms go by name, not by value: write ${JSON.stringify(owner)}.`;
}

// In the messages below, `enumName` is undefined for `cases`, which has no enum.

export function armsNotAnObject(enumName: string | undefined): string {
  return `The arms of ${callOn(enumName)} must be an object. Write { Name: () => … }.`;
}

/** Without `arm`, the message is about the fallback. */
export function notAFunction(enumName: string | undefined, arm?: string): string {
  const what =
    arm === undefined
      ? `The fallback of ${callOn(enumName)}`
      : `The arm for ${enumName === undefined ? quoted(arm) : memberPath(enumName, arm)}`;
  return `${what} must be a function, or the name of one. Write () => ….`;
}

function callOn(enumName: string | undefined): string {
  return enumName === undefined ? "cases" : `a match on ${enumName}`;
}

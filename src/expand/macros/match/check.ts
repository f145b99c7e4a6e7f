// Holds the arms of a match to the members of its enum, for the build and for `enumx check`.
import type { Value } from "../../../model/enum.js";
import { listed, suggest, memberPath } from "../../../model/wording.js";
import type { Place } from "../../facts.js";
import { where } from "../../faults/collect.js";

export interface NamedArm extends Place {
  name: string;
}

/** Without an arm, it is about the whole match. */
interface ArmProblem<Arm> {
  arm?: Arm;
  message: string;
}

export interface MatchedEnum {
  name: string;
  /** By name, the members that it surely has when the match runs. */
  values: ReadonlyMap<string, Value>;
  /** A block enum may have gained others. */
  canGrow: boolean;
}

export function findArmProblem<Arm extends NamedArm>(
  { name: enumName, values, canGrow }: MatchedEnum,
  arms: Arm[],
  hasFallback: boolean,
): ArmProblem<Arm> | undefined {
  const byName = new Map<string, Arm>();
  const byValue = new Map<Value | undefined, Arm>();
  for (const arm of arms) {
    const member = memberPath(enumName, arm.name);
    const value = values.get(arm.name);
    if (value === undefined && !canGrow) {
      const advice = adviceFor(arm.name, values);
      return { arm, message: `${member} is no member, so this arm could never run. ${advice}` };
    }
    const first = byName.get(arm.name) ?? byValue.get(value);
    if (first) {
      const message = `The arm for ${member} could never run: the one for ${first.name}, at ${where(first)}, serves the same value. Remove one.`;
      return { arm, message };
    }
    byName.set(arm.name, arm);
    if (value !== undefined) byValue.set(value, arm);
  }

  if (hasFallback) return undefined;
  const served = new Set(byValue.keys());
  const missing = [...values].filter(([, value]) => !served.has(value) && served.add(value));
  if (missing.length === 0) return undefined;
  const names = listed(missing.map(([name]) => memberPath(enumName, name)));
  return { message: `This match has no arm for ${names}. Add one for each, or pass a fallback.` };
}

function adviceFor(key: string, values: MatchedEnum["values"]): string {
  if (key === "_" || key === "default") return "Pass a fallback as the fourth argument.";
  const [holder] = [...values].find(([, value]) => String(value) === key) ?? [];
  return holder === undefined
    ? suggest(key, [...values.keys()])
    : `Arms go by name, not by value: write ${JSON.stringify(holder)}.`;
}

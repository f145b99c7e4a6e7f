// Checks the arms of a match on an imported enum against its members, for `enumx check`.
import { findArmProblem as findProblem } from "../../../model/arms.js";
import type { Value } from "../../../model/enum.js";
import { where, type Place } from "../../../syntax/diagnostics.js";

interface ImportedEnum {
  name: string;
  values: ReadonlyMap<string, Value>;
  kind: string;
}

export function findArmProblem<Arm extends Place & { name: string }>(
  { name, values, kind }: ImportedEnum,
  arms: Arm[],
  hasFallback: boolean,
): { arm?: Arm; message: string } | undefined {
  const problem = findProblem(
    {
      name,
      kind,
      valueNamed: (key) => values.get(key),
      names: () => [...values.keys()],
    },
    arms.map((arm) => arm.name),
    hasFallback,
    (arm) => `, at ${where(arms[arm]!)},`,
  );
  return problem && { arm: arms[problem.arm ?? -1], message: problem.message };
}

import { findArmProblem, type MatchedEnum } from "../../model/arms.js";
import { noArm } from "../errors.js";
import { tableOf, valueNamed } from "../table.js";
import type { MatchMacro } from "../types/index.js";
import { checkHandlers, runArm, type Handler, type Handlers } from "./handlers.js";

/**
 * Gives the result of the arm that names `value`. Without a fallback each value needs an arm, and
 * any other value throws.
 *
 * @example
 * match(Fruit, fruit, { Apple: () => "red", Banana: () => "yellow" });
 */
export const match = function match(
  E: object,
  value: unknown,
  arms: Handlers,
  fallback?: Handler,
): unknown {
  const matched = matchedEnum(E);
  const names = checkHandlers(matched.name, arms, fallback);
  // Written plainly, an arm for a member of this name becomes the prototype.
  if (typeof Object.getPrototypeOf(arms) === "function") names.push("__proto__");
  const problem = findArmProblem(matched, names, !!fallback);
  if (problem) throw RangeError(problem.message);

  for (const name of value === undefined ? [] : names) {
    if (matched.valueNamed(name) === value) return runArm(matched.name, arms, name, value);
  }
  return fallback ? fallback(value) : noArm(matched.name, value);
} as unknown as MatchMacro;

function matchedEnum(E: object): MatchedEnum {
  const table = tableOf(E);
  const { name, kind = "scoped" } = table.spec;
  return {
    name,
    kind,
    valueNamed: (member) => valueNamed(table, member),
    names: () => table.names,
    // What another module adds must not break a match that never meets it.
    mayLackArms: kind === "block",
  };
}

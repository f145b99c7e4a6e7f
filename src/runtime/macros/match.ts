// `match` and `cases` as plain functions.
import {
  armsNotAnObject,
  findArmProblem,
  notAFunction,
  type MatchedEnum,
} from "../../model/arms.js";
import { noArm, noCase } from "../core/errors.js";
import { hasOwn } from "../core/properties.js";
import { tableOf, valueNamed } from "../core/table.js";
import type { CasesMacro, MatchMacro } from "../types/index.js";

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
  // In an object literal, `__proto__: () => …` sets the prototype and makes no key.
  if (typeof Object.getPrototypeOf(arms) === "function") names.push("__proto__");
  // A fallback that is passed but undefined fails only when it is needed, as it does once expanded.
  const problem = findArmProblem(matched, names, arguments.length > 3);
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
    // Another module may add members, and that must not break a match that never receives them.
    mayLackArms: kind === "block",
  };
}

/**
 * Gives the result of the arm that `value[key]` names, which receives `value` as its own variant.
 * Without a fallback each variant needs an arm, and any other tag throws. A variant whose tag is
 * missing, `undefined` or `null` goes to the fallback.
 *
 * @example
 * cases(shape, "kind", { circle: ({ r }) => Math.PI * r * r, rect: ({ w, h }) => w * h });
 */
export const cases = function cases(
  value: Record<PropertyKey, PropertyKey>,
  key: PropertyKey,
  arms: Handlers,
  fallback?: Handler,
): unknown {
  checkHandlers(undefined, arms, fallback);
  const tag = value[key]!;
  // An object is never a tag: as a key, `["admin"]` from a query string would become `"admin"`.
  const isObject = typeof tag === "object" && tag !== null;
  // A missing tag is for the fallback, even if another variant's tag is the text "null".
  const isMissing = (tag === undefined || tag === null) && arguments.length > 3;
  if (!isObject && !isMissing && hasOwn(arms, tag)) return runArm(undefined, arms, tag, value);
  return fallback ? fallback(value) : noCase(String(key), tag);
} as unknown as CasesMacro;

type Handler = (value: unknown) => unknown;
type Handlers = Record<PropertyKey, Handler | undefined>;

/**
 * Gives the names of the arms. An undefined arm, such as an optional callback, fails only when it
 * is chosen, as it does once expanded.
 */
function checkHandlers(enumName: string | undefined, arms: Handlers, fallback: unknown): string[] {
  if (typeof arms !== "object" || !arms || Array.isArray(arms)) {
    throw TypeError(armsNotAnObject(enumName));
  }
  const names = Object.keys(arms);
  for (const name of names)
    if (isInvalidHandler(arms[name])) throw TypeError(notAFunction(enumName, name));
  if (isInvalidHandler(fallback ?? undefined)) throw TypeError(notAFunction(enumName));
  return names;
}

/** Calls the arm without a `this`, as expanded code does. `enumName` is undefined for `cases`. */
function runArm(
  enumName: string | undefined,
  arms: Handlers,
  name: PropertyKey,
  value: unknown,
): unknown {
  const arm = arms[name];
  if (!arm) throw TypeError(notAFunction(enumName, String(name)));
  return arm(value);
}

function isInvalidHandler(handler: unknown): boolean {
  return handler !== undefined && typeof handler !== "function";
}

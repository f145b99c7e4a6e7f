import { noCase } from "../no-case.js";
import { hasOwn } from "../own.js";
import type { CasesMacro } from "../types/index.js";
import { checkHandlers, runArm, type Handler, type Handlers } from "./handlers.js";

/**
 * Gives the result of the arm that `value[key]` names, which receives `value` as its own variant.
 * Without a fallback each variant needs an arm, and any other tag throws.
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
  // An object is no tag, or `["admin"]` from a query string would pass for `"admin"`.
  const isObject = typeof tag === "object" && tag !== null;
  if (!isObject && hasOwn(arms, tag)) return runArm(undefined, arms, tag, value);
  return fallback ? fallback(value) : noCase(key, tag);
} as unknown as CasesMacro;

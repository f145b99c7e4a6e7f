import { noCase } from "../no-case.js";
import { hasOwn } from "../own.js";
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
  checkHandlers("cases", arms, fallback);
  const tag = value[key]!;
  // An object is no tag, or `["admin"]` from a query string would pass for `"admin"`.
  if (Object(tag) !== tag && hasOwn(arms, tag)) return runArm("cases", arms, tag, value);
  return fallback ? fallback(value) : noCase(key, tag);
};

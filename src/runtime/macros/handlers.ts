// The arms and the fallback that `match` and `cases` are given. Only `match` has an `enumName`.
import { armsNotAnObject, notAFunction } from "../../model/handlers.js";

export type Handler = (value: unknown) => unknown;
export type Handlers = Record<PropertyKey, Handler | undefined>;

/**
 * Gives the names of the arms. An undefined arm, such as an optional callback, fails only when it
 * is chosen, as it does once expanded.
 */
export function checkHandlers(
  enumName: string | undefined,
  arms: Handlers,
  fallback: unknown,
): string[] {
  if (typeof arms !== "object" || !arms || Array.isArray(arms)) {
    throw TypeError(armsNotAnObject(enumName));
  }
  const names = Object.keys(arms);
  for (const name of names) if (isWrong(arms[name])) throw TypeError(notAFunction(enumName, name));
  if (isWrong(fallback)) throw TypeError(notAFunction(enumName));
  return names;
}

/** An arm gets no `this`. */
export function runArm(
  enumName: string | undefined,
  arms: Handlers,
  name: PropertyKey,
  value: unknown,
): unknown {
  const arm = arms[name];
  if (!arm) throw TypeError(notAFunction(enumName, String(name)));
  return arm(value);
}

function isWrong(handler: unknown): boolean {
  return handler !== undefined && typeof handler !== "function";
}

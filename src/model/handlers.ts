// What is said of arms of the wrong type: by a match on `enumName` or, without one, by `cases`.
import { memberPath, quoted } from "./wording.js";

export function armsNotAnObject(enumName: string | undefined): string {
  return `The arms of ${callOn(enumName)} must be an object. Write { Name: () => … }.`;
}

/** Without an `arm`, it is about the fallback. */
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

// What `match` and `cases` say of arms that are of the wrong type. `call` is as in "a match on E".

export function armsNotAnObject(call: string): string {
  return `The arms of ${call} must be an object. Write { Name: () => … }.`;
}

/** Without an `arm`, it is about the fallback. */
export function notAFunction(call: string, arm?: string): string {
  const what = arm === undefined ? "The fallback" : `The arm ${JSON.stringify(arm)}`;
  return `${what} of ${call} must be a function. Write () => ….`;
}

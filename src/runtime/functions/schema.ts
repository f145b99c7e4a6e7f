import { describeInput } from "../../model/describe.js";
import { requireName, requireValue } from "../core/membership.js";
import { tableOf } from "../core/table.js";
import type { AnyEnum, Instance, Name, Unnamed } from "../types/index.js";

// These types are not exported, so that a user's declaration file spells them out and imports nothing.

/** The part of Standard Schema v1 (standardschema.dev) that an enum's validator has. */
type Schema<Input, Output> = {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "enumx";
    readonly validate: (input: unknown) => Validation<Output>;
    /** For inference only; absent at run time. */
    readonly types?: { readonly input: Input; readonly output: Output };
  };
};

type Validation<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string }[] };

type Yielded<E, By> = Instance<E> | (By extends "name" ? never : Unnamed<E>);

/** A Standard Schema validator of members. With `by: "name"` it takes names and yields members. */
export function schema<E extends AnyEnum, By extends "value" | "name" = "value">(
  E: E,
  options?: { by?: By },
): Schema<{ value: Yielded<E, "value">; name: Name<E> }[By], Yielded<E, By>> {
  const { name } = tableOf(E).spec;
  const by: string = options?.by ?? "value";
  if (by !== "value" && by !== "name") {
    throw TypeError(
      `A schema of ${name} goes by "value" or by "name", not by ${describeInput(by)}`,
    );
  }
  const find = by === "name" ? requireName : requireValue;
  const validate = (input: unknown): Validation<Yielded<E, By>> => {
    try {
      return { value: find(tableOf(E), input) as Yielded<E, By> };
    } catch (error) {
      return { issues: [{ message: (error as Error).message }] };
    }
  };
  return { "~standard": { version: 1, vendor: "enumx", validate } };
}

import { describe } from "../model/describe.js";
import type { Value } from "../model/enum.js";
import { checked, named } from "./membership.js";
import { tableOf } from "./table.js";
import type { AnyEnum, Instance, Name } from "./enum-types.js";

/** The part of Standard Schema v1 (standardschema.dev) that an enum's validator has. */
export interface Schema<Input, Output> {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "enumx";
    readonly validate: (input: unknown) => Validation<Output>;
    /** For inference only; absent at run time. */
    readonly types?: { readonly input: Input; readonly output: Output };
  };
}

export type Validation<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string }[] };

/** A Standard Schema validator of members. With `by: "name"` it takes names and yields members. */
export function schema<E extends AnyEnum>(
  E: E,
  options?: { by?: "value" },
): Schema<Instance<E>, Instance<E>>;
export function schema<E extends AnyEnum>(
  E: E,
  options: { by: "name" },
): Schema<Name<E>, Instance<E>>;
export function schema<E extends AnyEnum>(
  E: E,
  options?: { by?: "value" | "name" },
): Schema<Instance<E> | Name<E>, Instance<E>>;
export function schema(E: AnyEnum, options?: { by?: string }): Schema<unknown, unknown> {
  const { name } = tableOf(E).spec;
  const by = options?.by ?? "value";
  if (by !== "value" && by !== "name") {
    throw TypeError(`A schema of ${name} goes by "value" or by "name", not by ${describe(by)}`);
  }
  const find = by === "name" ? named : checked;
  const validate = (input: unknown): Validation<Value> => {
    try {
      return { value: find(tableOf(E), input) };
    } catch (error) {
      return { issues: [{ message: (error as Error).message }] };
    }
  };
  return { "~standard": { version: 1, vendor: "enumx", validate } };
}

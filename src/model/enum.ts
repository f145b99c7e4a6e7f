export type Value = number | bigint | string;

/** Made by `enumx`, `exportedEnum`, `blockEnum` and `flagEnum`, in that order. */
export type Kind = "scoped" | "exported" | "block" | "flags";

export interface Member {
  name: string;
  value: Value;
}

/** A member as written: a bare name has no value yet. */
export interface Entry {
  name: string;
  value?: Value;
}

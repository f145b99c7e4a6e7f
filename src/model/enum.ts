export type Value = number | bigint | string;

/** Made by `enumx`, `exportedEnum` and `blockEnum`, in that order. */
export type Kind = "scoped" | "exported" | "block";

export interface Member {
  name: string;
  value: Value;
}

/** A member as written: a bare name has no value yet. */
export interface Entry {
  name: string;
  value?: Value;
}

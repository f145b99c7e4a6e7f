import type { BaseName } from "./base.js";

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

/** An enum whose base and members are settled. A block enum has only those of its definition. */
export interface KnownEnum {
  name: string;
  kind: Kind;
  base: BaseName;
  open: boolean;
  members: readonly Member[];
}

export function valuesByName({ members }: KnownEnum): Map<string, Value> {
  return new Map(members.map(({ name, value }) => [name, value]));
}

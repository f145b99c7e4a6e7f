// A user's declaration file can name only the types that runtime/index.ts and runtime/internal.ts
// export. Whatever a macro or function returns must resolve to those or to an anonymous type.
//
// Idioms in this folder:
// - `[T] extends [unknown] ? X : Y` is always X, but without the name of its alias. TypeScript still
//   infers type arguments from Y.
// - `T | 0 extends unknown` and `T[] extends U[]` do as those tuples do. They are for the paths that
//   each call takes, since TypeScript copies all the methods of an array for each new tuple.
// - `T extends unknown ? X : never` applies X to each member of the union T.
// - `0 extends 1 & T` holds only if T is `any`.
// - A key such as "~member" is a brand: it exists in the types only.
// - A sentence as a type is an error message: no argument fits it, and TypeScript prints it. It
//   stands in a tuple where an editor would otherwise offer it as a completion.
export type {
  NewMembers,
  AddMacro,
  AddInBlockMacro,
  Added,
  Bits,
  BlockEnumMacro,
  IntegerOf,
} from "./block.js";
export type { CasesMacro } from "./cases.js";
export type { EnumMacro, FlagEnumMacro } from "./define.js";
export type { Accepted, AnyEnum, Instance, Name, Named, Placeholder, Unnamed } from "./enum.js";
export type { MatchMacro } from "./match.js";
export type { Plain } from "./value.js";

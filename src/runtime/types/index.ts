// Only AnyEnum, Instance and Name are public, so a user's declaration file can name nothing else.
// Every type that a macro or function returns must resolve to those or to an anonymous type. That
// is why some are wrapped in a condition that always holds: it sheds the name of the alias.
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

// What `enumx/macro` is when no build expands it. These plain functions define what each macro
// means, and expanded code must behave the same.
import { needsBuild } from "./macros/arguments.js";
import { addInBlockWith, addWith, blockEnumWith } from "./macros/blocks.js";
import { enumxWith, flagEnumWith } from "./macros/enums.js";
import type {
  AddInBlockMacro,
  AddMacro,
  AnyEnum,
  BlockEnumMacro,
  EnumMacro,
  FlagEnumMacro,
} from "./types/index.js";

export type { AnyEnum, Instance, Name } from "./types/index.js";

/**
 * Defines an enum. A bare name takes the previous value plus one, from 0.
 *
 * @example
 * const Fruit = enumx(["Apple", { Banana: 5 }, "Orange"]); // 0, 5, 6
 * const Port = enumx({ Web: 80, Tls: 443 });
 * declare enum Level { Low = 0, High = 1 }
 * enumx(Level);
 */
export const enumx: EnumMacro = /* @__PURE__ */ enumxWith();

export default enumx;

/**
 * As `enumx`, and exports the enum and each member from this module. It needs at least one member,
 * and unique values. The command `enumx types` makes the new exports known to TypeScript.
 */
export const exportedEnum: EnumMacro = () => needsBuild("exportedEnum()", "to make its exports");

/**
 * Exports each member of an enum that is defined earlier in this file. The command `enumx types`
 * makes the new exports known to TypeScript.
 */
export const exportMembers: (E: AnyEnum) => void = () =>
  needsBuild("exportMembers()", "to make its exports");

/**
 * Defines bit flags. A bare name takes the bit above the highest so far, and every combination of
 * the members is a value.
 *
 * @example
 * const Perm = flagEnum(["Read", "Write", "Exec"]); // 1, 2, 4
 */
export const flagEnum: FlagEnumMacro = /* @__PURE__ */ flagEnumWith();

/**
 * Defines an enum that any module can extend, with `add` and `addInBlock`.
 *
 * @example
 * export const Op = blockEnum([], { name: "Op", blockLength: 100, numBlocks: 10 });
 */
export const blockEnum: BlockEnumMacro = /* @__PURE__ */ blockEnumWith();

/**
 * Adds members to a block enum, counting on from its highest value, and returns them.
 *
 * @example
 * const { pear, fig } = add(Fruit, ["pear", { fig: 11 }]);
 */
export const add: AddMacro = /* @__PURE__ */ addWith();

/**
 * Adds members to one block, counting on from its highest value, and returns them. Blocks count
 * from 1.
 *
 * @example
 * export const { x, y } = addInBlock(Op, 3, ["x", "y"]); // 201, 202
 */
export const addInBlock: AddInBlockMacro = /* @__PURE__ */ addInBlockWith();

export { cases, match } from "./macros/match.js";

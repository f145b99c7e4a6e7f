// What `enumx/macro` is to TypeScript, and to a bundler that was not set up to expand it. It
// imports nothing at run time, so a forgotten set-up pulls no Babel into a bundle.
import type {
  AddInBlockMacro,
  AddMacro,
  AnyEnum,
  BlockEnumMacro,
  EnumMacro,
  MatchMacro,
} from "./types/index.js";

export type { AnyEnum, Instance, Name } from "./types/index.js";

function unexpanded<Macro>(macro: string): Macro {
  const stub = (): never => {
    throw Error(`The macro ${macro}() was called at run time: the build has not expanded it. Set up your toolchain:
  Babel      add "babel-plugin-macros" or "enumx/babel" to plugins
  Next.js    wrap the config in withEnumx, from "enumx/next"
  SWC        take transform from "enumx/swc" (.swcrc alone is not enough)
  bundlers   add the plugin "enumx/vite", "enumx/rollup", "enumx/esbuild", "enumx/webpack" or "enumx/rspack"
  loaders    run "enumx/loader" before the others
  Jest       use babel-jest with the Babel set-up, or the transformer "enumx/jest"
  Node       run node --import enumx/register
Import each macro straight from "enumx/macro": one that is re-exported is never expanded.`);
  };
  return stub as Macro;
}

/**
 * Defines an enum at build time. A bare name takes the previous value plus one, from 0.
 *
 * @example
 * const Fruit = enumx(["Apple", { Banana: 5 }, "Orange"]); // 0, 5, 6
 * const Port = enumx({ Web: 80, Tls: 443 });
 * declare enum Level { Low = 0, High = 1 }
 * enumx(Level);
 */
export const enumx: EnumMacro = unexpanded("enumx");

export default enumx;

/**
 * As `enumx`, and exports the enum and each member from this module. It needs at least one member,
 * and unique values. The command `enumx types` makes the new exports known to TypeScript.
 */
export const exportedEnum: EnumMacro = unexpanded("exportedEnum");

/**
 * Exports each member of an enum that is defined earlier in this file. The command `enumx types`
 * makes the new exports known to TypeScript.
 */
export const exportMembers: (E: AnyEnum) => void = unexpanded("exportMembers");

/**
 * Defines an enum that any module can extend, with `add` and `addInBlock`.
 *
 * @example
 * export const Op = blockEnum([], { name: "Op", blockLength: 100, numBlocks: 10 });
 */
export const blockEnum: BlockEnumMacro = unexpanded("blockEnum");

/**
 * Adds members to a block enum, counting on from its highest value, and returns them.
 *
 * @example
 * const { pear, fig } = add(Fruit, ["pear", { fig: 11 }]);
 */
export const add: AddMacro = unexpanded("add");

/**
 * Adds members to one block, counting on from its highest value, and returns them. Blocks count
 * from 1.
 *
 * @example
 * export const { x, y } = addInBlock(Op, 3, ["x", "y"]); // 201, 202
 */
export const addInBlock: AddInBlockMacro = unexpanded("addInBlock");

/**
 * Gives the result of the arm that names `value`. Without a fallback each value needs an arm, and
 * any other value throws.
 *
 * @example
 * match(Fruit, fruit, { Apple: () => "red", Banana: () => "yellow" });
 */
export const match: MatchMacro = unexpanded("match");

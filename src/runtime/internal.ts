// What generated code imports. Published libraries contain such code, so none of this may change.
export { addFrom, addInBlockFrom } from "./block/add.js";
export { defineBlock } from "./block/define.js";
export { adopt, define, defineWithType, withType } from "./core/define.js";
export { noArm, noCase, notAMember, unknownName } from "./core/errors.js";
export { asDeclared, withReverseKeys } from "./core/reverse-keys.js";
export { indexMap, mapOf } from "./core/table.js";
export { FLAGS } from "./flags/combinations.js";
export { addInBlockWith, addWith, blockEnumWith } from "./macros/blocks.js";
export { enumxWith, exportedEnumWith, flagEnumWith } from "./macros/enums.js";
// What a generated declaration file needs to spell the result of a generic call.
export type { Added, Bits, IntegerOf, Named, Placeholder, Plain, Unnamed } from "./types/index.js";

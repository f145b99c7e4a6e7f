// What generated code imports. Published libraries contain such code, so none of this may change.
export { adopt } from "./adopt.js";
export { addFrom, addInBlockFrom } from "./block/add.js";
export { defineBlock } from "./block/define.js";
export { define } from "./define.js";
export { noArm, notAMember, unknownName } from "./errors.js";
export { FLAGS } from "./flags/combinations.js";
export { defineWithType, withType } from "./handle.js";
export { addInBlockWith, addWith, blockEnumWith } from "./macros/blocks.js";
export { enumxWith, exportedEnumWith } from "./macros/enums.js";
export { flagEnumWith } from "./macros/flags.js";
export { mapOf } from "./map-of.js";
export { noCase } from "./no-case.js";
export { asDeclared, withReverseKeys } from "./reverse-keys.js";

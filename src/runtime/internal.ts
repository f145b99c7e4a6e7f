// What generated code imports. Published libraries contain such code, so none of this may change.
export { addFrom, addInBlockFrom } from "./block/add.js";
export { defineBlock } from "./block/define.js";
export { define } from "./define.js";
export { noArm, notAMember, unknownName } from "./errors.js";
export { defineWithType } from "./handle.js";
export { mapOf } from "./map-of.js";
export { withReverseKeys } from "./reverse-keys.js";

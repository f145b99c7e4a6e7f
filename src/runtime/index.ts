export { add, addInBlock } from "./block/add.js";
export {
  addBlocks,
  blockLength,
  compactShow,
  getModule,
  numBlocks,
  setBlockLength,
} from "./block/layout.js";
export {
  blockIndex,
  blockRange,
  geBlock,
  gtBlock,
  inBlock,
  leBlock,
  ltBlock,
  maxValInd,
} from "./block/place.js";
export { allFlags, flagsOf, hasAll, hasAny } from "./flags/functions.js";
export { read, write } from "./functions/binary.js";
export { instances, nameMap, names } from "./functions/list.js";
export { convert, parse, tryParse } from "./functions/parse.js";
export { schema } from "./functions/schema.js";
export { show } from "./functions/show.js";
export {
  baseType,
  docOf,
  fromValue,
  isInstance,
  labelOf,
  nameOf,
  typeMax,
  typeMin,
  val,
} from "./functions/values.js";
export type { AnyEnum, Instance, Name } from "./types/index.js";
// A user's declaration file can name a type of `enumx/internal` only if that entry is loaded.
export type {} from "./internal.js";

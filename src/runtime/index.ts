export { read, write } from "./binary.js";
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
export { flagsOf, hasAll, hasAny } from "./flags/functions.js";
export { instances, names } from "./list.js";
export { nameMap } from "./name-map.js";
export { convert, parse, tryParse } from "./parse.js";
export { schema } from "./schema.js";
export { show } from "./show.js";
export { docOf, labelOf } from "./text.js";
export type { AnyEnum, Instance, Name } from "./types/index.js";
export { baseType, fromValue, isInstance, nameOf, typeMax, typeMin, val } from "./values.js";

import { addInBlock, blockEnum } from "enumx/macro";
import { blockIndex } from "enumx";

const Op = blockEnum([], { blockLength: 8, numBlocks: 6 });

// With a block each, owners get their values in any order.
addInBlock(Op, 1, ["push", "pop", "dup"]);
const { jump } = addInBlock(Op, 3, ["jump", "call"]);
addInBlock(Op, 2, ["plus", "minus", "times", "over", "mod"]);

console.log(jump, "is in block", blockIndex(Op, jump));

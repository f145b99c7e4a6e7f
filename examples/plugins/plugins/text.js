import { addInBlock } from "enumx/macro";
import { Block, implement, Op } from "../machine.js";

export const { shout } = addInBlock(Op, Block.Text, ["shout"]);
implement(shout, (stack) => stack.push(`${stack.pop()}!`));

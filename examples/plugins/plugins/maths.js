import { addInBlock } from "enumx/macro";
import { Block, implement, Op } from "../machine.js";

export const { plus, times } = addInBlock(Op, Block.Maths, ["plus", "times"]);
implement(plus, (stack) => stack.push(stack.pop() + stack.pop()));
implement(times, (stack) => stack.push(stack.pop() * stack.pop()));

// A stack machine whose instruction set is open: each plug-in fills a block of opcodes.
import { addInBlock, blockEnum, enumx } from "enumx/macro";
import { nameOf } from "enumx";

/** Who owns which block. */
export const Block = enumx([{ Core: 1 }, "Maths", "Text"]);

export const Op = blockEnum([], { base: "UInt8", blockLength: 16, numBlocks: 8 });

const handlers = new Map();

export function implement(op, handler) {
  handlers.set(op, handler);
}

/** Runs a program of opcodes, each a byte, on the given stack. */
export function execute(program, stack) {
  for (const op of program) {
    const handler = handlers.get(op);
    if (!handler) throw new Error(`No plug-in implements ${nameOf(Op, op)}.`);
    handler(stack);
  }
  return stack;
}

export const { dup, drop } = addInBlock(Op, Block.Core, ["dup", "drop"]);
implement(dup, (stack) => stack.push(stack.at(-1)));
implement(drop, (stack) => stack.pop());

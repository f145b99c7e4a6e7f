import { blockEnum } from "enumx/macro";

export const Tool = blockEnum(["hand"], { blockLength: 100, numBlocks: 2 });

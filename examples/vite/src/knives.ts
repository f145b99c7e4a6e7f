import { addInBlock } from "enumx/macro";
import { Tool } from "./tool";

export const { peeler } = addInBlock(Tool, 2, ["peeler", "corer"]);

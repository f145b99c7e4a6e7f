import { hash } from "node:crypto";
import { withoutByteOrderMark } from "../expand/syntax/byte-order-mark.js";

export function digestOf(source: string): string {
  return hash("sha256", withoutByteOrderMark(source), "hex").slice(0, 16);
}

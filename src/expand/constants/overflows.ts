// JavaScript's bit operators work on 32 bits. This notes where that changed a result.
import type * as t from "@babel/types";
import { holdsBigints, isIntegerBase, type BaseName } from "../../model/base.js";
import { losesBits } from "../../model/flags.js";
import { fail } from "../../syntax/diagnostics.js";
import type { Primitive } from "./values.js";

export interface Overflow {
  node: t.BinaryExpression;
  operands: [number, number];
  result: number;
  /** "count": a shift count is outside 0 to 31. "sign": bit 31 made it negative. "bits": higher ones are gone. */
  lost: "count" | "sign" | "bits";
}

const EXACT: Record<string, ((a: bigint, b: bigint) => bigint) | undefined> = {
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => (a < 0n ? BigInt.asUintN(32, a) : a) >> b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

/** The overflows of an operation, given those of its operands. */
export function overflowsOf(
  node: t.BinaryExpression,
  operands: Primitive[],
  result: Primitive,
  inner: Overflow[],
): Overflow[] {
  const exactly = EXACT[node.operator];
  if (!exactly || !operands.every(Number.isSafeInteger)) return inner;
  const [a, b] = operands as Overflow["operands"];
  // `x >>> 0` and `x | 0` ask for 32 bits.
  if (b === 0 && /^(>>>|\|)$/.test(node.operator) && node.right.type === "NumericLiteral") {
    return inner.filter(({ lost }) => lost === "count");
  }
  const overflow = (lost: Overflow["lost"]): Overflow[] => [
    ...inner,
    { node, operands: [a, b], result: result as number, lost },
  ];
  if (node.operator.length > 1 && (b < 0 || b > 31)) return overflow("count");
  const exact = exactly(BigInt(a), BigInt(b));
  if (exact === BigInt(result as number)) return inner;
  return overflow(exact === BigInt.asUintN(32, exact) ? "sign" : "bits");
}

export function refuseOverflows(overflows: Overflow[], base: BaseName, isFlags: boolean): void {
  const overflow = overflows.find(
    (it) => holdsBigints(base) || it.lost === "count" || (isFlags && losesFlag(it)),
  );
  if (!overflow || !isIntegerBase(base)) return;
  const { node, operands, result } = overflow;
  const [a, b] = operands;
  const wider = holdsBigints(base) ? "" : ", and a base of 64 bits or more";
  fail(
    node,
    `${a} ${node.operator} ${b} is ${result}, since JavaScript's bit operators work on 32 bits. Write ${a}n ${node.operator.slice(0, 2)} ${b}n${wider}.`,
  );
}

/** As in `2 << 31` and `2 ** 40 | 1`. A mask such as `0xffffffff << 4` loses bits on purpose. */
function losesFlag({ node, operands, result }: Overflow): boolean {
  return operands.some(losesBits) || (node.operator === "<<" && result === 0);
}

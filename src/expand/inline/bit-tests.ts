// What `isInstance`, `hasAll` and `hasAny` become on known flags.
import type * as t from "@babel/types";
import { holdsBigints, rangeOf, type BaseName } from "../../model/base.js";
import type { Member } from "../../model/enum.js";
import { maskOf } from "../../model/flags.js";
import { literal } from "../output/code.js";
import type { Piece } from "../output/output.js";

/** Whether the variable `x` holds a value with no bit outside the members. */
export function validityTest(
  { base, members }: { base: BaseName; members: readonly Member[] },
  x: string,
): string {
  const values = members.map(({ value }) => value);
  const mask = maskOf(base, values);
  const kept = `(${x} & ${literal(mask)})`;
  const tests = [`typeof ${x} === "${typeof mask}"`];
  // `|` gives a negative number for bit 31.
  const hasBothSigns = typeof mask === "number" && mask >= 2 ** 31;
  tests.push(hasBothSigns ? `(${kept} === ${x} || ${kept} >>> 0 === ${x})` : `${kept} === ${x}`);
  if (mask < 0 && base !== "Int32") {
    const [least, greatest] = rangeOf(base).map((end) =>
      literal(holdsBigints(base) ? end : Number(end)),
    );
    tests.push(`${x} >= ${least} && ${x} <= ${greatest}`);
  }
  return tests.join(" && ");
}

export function maskTest(name: "hasAll" | "hasAny", operands: t.Node[]): Piece[] | undefined {
  if (operands.length !== 2 || operands.some(({ type }) => type === "SpreadElement"))
    return undefined;
  const [x, mask] = operands.map((node) =>
    /^(Identifier|MemberExpression|CallExpression)$/.test(node.type) ? [node] : ["(", node, ")"],
  ) as [Piece[], Piece[]];
  return [name === "hasAll" ? "(!(~" : "(!!(", ...x, " & ", ...mask, "))"];
}

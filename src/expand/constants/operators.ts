// JavaScript's own operators and pure functions, applied to primitives within the limits.
import type * as t from "@babel/types";
import { fail } from "../../syntax/diagnostics.js";
import { LIMITS, type Primitive } from "./values.js";

// The operands are typed as numbers to satisfy the compiler; each operator takes any primitive.
const BINARY: Record<string, ((a: number, b: number) => Primitive) | undefined> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a == b,
  "!=": (a, b) => a != b,
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
};

const UNARY: Record<string, ((a: number) => Primitive) | undefined> = {
  "+": (a) => +a,
  "-": (a) => -a,
  "~": (a) => ~a,
  "!": (a) => !a,
  typeof: (a) => typeof a,
  void: () => undefined,
};

const BIGINT_BOUND = 1n << BigInt(LIMITS.bigintBits);

type Operation = (...operands: Primitive[]) => Primitive;

export function operatorOf(node: t.UnaryExpression | t.BinaryExpression): Operation | undefined {
  if (node.type === "UnaryExpression") return UNARY[node.operator] as Operation | undefined;
  const operate = BINARY[node.operator] as Operation | undefined;
  return operate && ((a, b) => (explodes(node.operator, a, b) ? BIGINT_BOUND : operate(a, b)));
}

export function constantOf(owner: "Math" | "Number", name: string): number | undefined {
  const value = ownValue(globalThis[owner], name);
  return typeof value === "number" ? value : undefined;
}

export function mathFunction(name: string): Operation | undefined {
  const value = ownValue(Math, name);
  return typeof value === "function" && name !== "random" ? (value as Operation) : undefined;
}

/** Applies an operation, and turns what it throws, or a result past a limit, into an error. */
export function apply(node: t.Node, operation: Operation, operands: Primitive[]): Primitive {
  let result: Primitive;
  try {
    result = operation(...operands);
  } catch (error) {
    fail(node, `this would throw "${(error as Error).message}". Correct the expression.`);
  }
  return withinLimits(node, result);
}

export function withinLimits<T extends Primitive>(node: t.Node, value: T): T {
  if (typeof value === "string" && value.length > LIMITS.stringLength) {
    fail(node, `this string is past the limit of ${LIMITS.stringLength} characters. Shorten it.`);
  }
  if (typeof value === "bigint" && (value >= BIGINT_BOUND || value <= -BIGINT_BOUND)) {
    fail(node, `this bigint is past the limit of ${LIMITS.bigintBits} bits. Use a smaller one.`);
  }
  return value;
}

/** Whether the result is sure to be past the limit, and could be too big even to compute. */
function explodes(operator: string, a: Primitive, b: Primitive): boolean {
  if (typeof a !== "bigint" || typeof b !== "bigint") return false;
  if (operator === "**") return b > LIMITS.bigintBits && (a > 1n || a < -1n);
  const shift = operator === "<<" ? b : operator === ">>" ? -b : 0n;
  return shift > LIMITS.bigintBits && a !== 0n;
}

function ownValue(owner: object, name: string): unknown {
  return Object.getOwnPropertyDescriptor(owner, name)?.value;
}

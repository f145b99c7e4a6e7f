// Type tests that are too long to write out, or whose expectations come from the real expansion.
import fc from "fast-check";
import { expandSource } from "../../../../build/expand/source.js";
import { fuzzOptions } from "../../../support/fuzz.js";

const HEAD = `import { cases, enumx, flagEnum, match, type Instance } from "enumx/macro";
import { type, typeOf, type Opaque } from "./expect.js";`;

const range = (length) => Array.from({ length }, (_, i) => i);
const bareNames = (length) => range(length).map((i) => `"M${i}"`);

export function longLists() {
  const arms = range(499).map((i) => `M${i}: () => 0`);
  return `${HEAD}
export const Long = enumx([${bareNames(500)}]);
type<Instance<typeof Long>>().is<${range(500).join(" | ")}>();
typeOf(Long.M499).is<499>();
match(Long, Long.M0, { ${arms} }, (last) => typeOf(last).is<499>());

const Longer = enumx([${bareNames(1100)}]);
typeOf(Longer.M899).is<899>();
typeOf(Longer.M900).is<Opaque<number, "M900">>();
typeOf(Longer.M1099).is<Opaque<number, "M1099">>();

const Wide = flagEnum([${bareNames(128)}], { base: "UInt128" });
typeOf(Object.values(Wide)).is<(${range(128)
    .map((i) => `${1n << BigInt(i)}n`)
    .join(" | ")})[]>();
`;
}

export function wideUnion() {
  const variants = range(200).map((i) => `{ kind: "k${i}"; v${i}: ${i} }`);
  const arms = (length) => range(length).map((i) => `k${i}: (x) => x.v${i}`);
  return `${HEAD}
declare const wide: ${variants.join(" | ")};
typeOf(cases(wide, "kind", { ${arms(200)} })).is<${range(200).join(" | ")}>();
cases(wide, "kind", { ${arms(199)} }, (last) => typeOf(last.kind).is<"k199">());
// @ts-expect-error k199 is missing
cases(wide, "kind", { ${arms(199)} });
`;
}

const nearCarry = fc
  .tuple(
    fc.constantFrom(0, 10, 100, 1e6, 2 ** 53),
    fc.constantFrom(1, -1),
    fc.integer({ min: -3, max: 2 }),
  )
  .map(([size, sign, offset]) => size * sign + offset);
const VALUES = {
  Int32: fc.oneof(
    nearCarry.filter((n) => Math.abs(n) < 2 ** 30),
    fc.integer({ min: -1e9, max: 1e9 }),
  ),
  Int128: fc.oneof(
    nearCarry.filter(Number.isSafeInteger),
    nearCarry.map((n) => BigInt(n) * 10n ** 9n - 1n),
  ),
  Float64: fc.oneof(nearCarry, fc.double({ noNaN: true, noDefaultInfinity: true })),
  String: fc.oneof(fc.string(), fc.constantFrom("0", "-1", "1e3")),
};

const nearBit = (bits) =>
  fc
    .tuple(fc.nat(bits - 2), fc.bigInt(-2n, 1n))
    .map(([bit, offset]) => (1n << BigInt(bit)) + offset);
const FLAG_VALUES = {
  Int32: nearBit(32).map(Number),
  UInt32: fc.oneof(nearBit(32).map(Number), fc.integer({ max: -1 })),
  Int64: nearBit(64),
};

const spell = (value) => (typeof value === "bigint" ? `${value}n` : JSON.stringify(value));

function calls(macro, base, values) {
  const value = values.map(spell);
  const entry = fc.oneof(
    { weight: 4, arbitrary: fc.constant((i) => `"M${i}"`) },
    { weight: 3, arbitrary: value.map((v) => (i) => `{ M${i}: ${v} }`) },
    { weight: 1, arbitrary: value.map((v) => (i) => `{ M${i}: [${v}][0]! }`) },
    {
      weight: 1,
      arbitrary: fc.nat().map((n) => (i) => (i ? `{ M${i}: (m) => m.M${n % i} }` : '"M0"')),
    },
  );
  return fc
    .array(entry, { minLength: 1, maxLength: 8 })
    .map((entries) => `${macro}([${entries.map((write, i) => write(i))}], { base: "${base}" })`);
}

/** The members that the build gives, or none if it refuses the call. */
function built(call) {
  try {
    const source = `import { enumx, flagEnum } from "enumx/macro"; export const E = ${call};`;
    return expandSource(source, { filename: "random.ts" }).steps[0].check.members;
  } catch (error) {
    if (/overflows|has no bit/.test(error.reason)) return [];
    throw error;
  }
}

/** Holds the type of each member of random enums to the value that the build gives it. */
export function randomLists() {
  const sample = (macro, byBase, runs) =>
    fc.sample(
      fc.oneof(...Object.entries(byBase).map((pair) => calls(macro, ...pair))),
      fuzzOptions(runs),
    );
  const samples = [...sample("enumx", VALUES, 120), ...sample("flagEnum", FLAG_VALUES, 40)];
  const checks = samples.flatMap((call, i) => [
    `const E${i} = ${call};`,
    ...built(call).map(({ name, value }) => `agrees(E${i}.${name})(${spell(value)});`),
  ]);
  return `${HEAD}
type Claim<T> = T extends Opaque<string, string> ? string
  : T extends Opaque<bigint, string> ? bigint
  : T extends Opaque<number, string> ? number
  : T;
declare function agrees<T extends number | bigint | string>(member: T): (value: Claim<T>) => void;
${checks.join("\n")}
`;
}

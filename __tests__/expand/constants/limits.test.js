// Each input is expanded in a process with little memory, where a missing limit would be a crash.
import { execFileSync } from "node:child_process";
import { slowTest } from "../../support/matrix.js";
import { packageRoot } from "../../support/sandbox.js";

const SCRIPT = `
  const { analyzeSource } = require("./build/expand/source.js");
  const results = JSON.parse(require("fs").readFileSync(0, "utf8")).map((code) => {
    const source = 'import { enumx } from "enumx/macro";' + code;
    const { diagnostics, enums } = analyzeSource(source, { filename: "file.ts" });
    return diagnostics[0]?.message ?? enums.at(-1).members.at(-1).value;
  });
  console.log(JSON.stringify(results));`;

const chain = (count, first, next) =>
  `const c0 = ${first};` +
  Array.from({ length: count }, (_, i) => `const c${i + 1} = ${next(`c${i}`)};`).join("");
const names = (count) => JSON.stringify(Array.from({ length: count }, (_, i) => `m${i}`));
const sum = (count) => Array(count).fill(1).join(" + ");

const CASES = [
  ["100,000 members", `enumx(${names(100_000)})`, 99_999],
  ["one more", `enumx(${names(100_001)})`, /limit of 100000 entries/],
  [
    "a list that doubles",
    `${chain(60, '["a"]', (c) => `[...${c}, ...${c}]`)} enumx(c60)`,
    /limit of 100000/,
  ],
  [
    "an object that doubles",
    `${chain(60, "{ a: 1 }", (c) => `{ ...${c}, ...${c} }`)} enumx(c60)`,
    /limit of 100000/,
  ],
  [
    "a string that doubles",
    `${chain(60, '"a"', (c) => `${c} + ${c}`)} enumx({ A: c60 })`,
    /limit of 65536 characters/,
  ],
  [
    "a template that doubles",
    `${chain(60, '"a"', (c) => `\`\${${c}}\${${c}}\``)} enumx({ A: c60 })`,
    /limit of 65536/,
  ],
  [
    "many long strings",
    `${chain(16, '"a"', (c) => `${c} + ${c}`)} enumx({ ${Array.from({ length: 9000 }, (_, i) => `m${i}: c16`)} })`,
    /limit of 16777216/,
  ],
  [
    "a bigint that squares",
    `${chain(60, "3n", (c) => `${c} * ${c}`)} enumx({ A: c60 })`,
    /limit of 4096 bits/,
  ],
  ["a huge power", "enumx({ A: 3n ** 999999999n })", /limit of 4096 bits/],
  ["a huge shift", "enumx({ A: 1n >> -999999999n })", /limit of 4096 bits/],
  [
    "consts that each use the last twice",
    `${chain(200, "1", (c) => `${c} | ${c}`)} enumx({ A: c200 })`,
    1,
  ],
  [
    "holders that each hold the last twice",
    `${chain(60, '["a"]', (c) => `{ a: ${c}, b: ${c} }`)} enumx(c0)`,
    0,
  ],
  ["a deep expression", `enumx({ A: ${sum(490)} })`, 490],
  ["a deeper one", `enumx({ A: ${sum(600)} })`, /limit of 500 levels/],
  [
    "a long chain of consts",
    `${chain(5000, "1", (c) => c)} enumx({ A: c5000 })`,
    /limit of 500 levels/,
  ],
  ["a long chain of enums", chain(5000, 'enumx(["A"])', (c) => `enumx({ A: ${c}.A + 1 })`), 5000],
  [
    "the same, backwards",
    chain(5000, 'enumx(["A"])', (c) => `enumx({ A: ${c}.A })`)
      .split(";")
      .reverse()
      .join(";"),
    /limit of 500 levels/,
  ],
  ["a cycle", "const a = [...b], b = [...a]; enumx(a)", /depends on itself/],
  [
    "nesting that the parser cannot take",
    `enumx({ A: ${"(".repeat(50_000)}1${")".repeat(50_000)} })`,
    /The parser gave up/,
  ],
];

let results;
beforeAll(() => {
  const input = JSON.stringify(CASES.map(([, code]) => code));
  const options = { cwd: packageRoot, input, encoding: "utf8" };
  results = JSON.parse(
    execFileSync(process.execPath, ["--max-old-space-size=256", "-e", SCRIPT], options),
  );
});

slowTest.each(CASES.map(([name, , expected], index) => [name, index, expected]))(
  "%s",
  (_, index, expected) => {
    expect(results[index]).toEqual(
      typeof expected === "number" ? expected : expect.stringMatching(expected),
    );
  },
);

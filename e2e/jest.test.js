import { installProject } from "./support/project.js";

const FRUIT = `import { blockEnum, enumx, exportedEnum, match } from "enumx/macro";

export declare enum Fruit {
  Apple = 3,
  Banana = Apple << 2,
}
enumx(Fruit);

export const Level = enumx([{ Low: -1 }, "Mid", "High"]);
export const size = exportedEnum([{ small: 1 }, "large"]);
export const Op = blockEnum(["nop"], { blockLength: 10, numBlocks: 2 });

export function colour(fruit: Fruit): string {
  return match(Fruit, fruit, { Apple: () => "red", Banana: () => "yellow" });
}

export function neverCalled(): number {
  return Level.High;
}

export function fail(): never {
  throw new Error("rotten");
}
`;

const lineOf = (text) => FRUIT.split("\n").findIndex((line) => line.includes(text)) + 1;

const FILES = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: {
      strict: true,
      target: "es2020",
      module: "esnext",
      moduleResolution: "node10",
      esModuleInterop: true,
      skipLibCheck: true,
      types: [],
    },
  }),
  "src/fruit.ts": FRUIT,
  "src/gates.ts": `
    import { addInBlock } from "enumx/macro";
    import { Op } from "./fruit";
    export const { gate } = addInBlock(Op, 2, ["gate"]);
  `,
  // Compiled after fruit.ts, and right only if it still sees that file's types as they were written.
  "src/basket.ts": `
    import { Fruit, Level } from "./fruit";
    export const basket: [Fruit, 1] = [Fruit.Banana, Level.High];
  `,
  "src/fruit.test.ts": `
    import { expect, jest, test } from "@jest/globals";
    import { getModule, nameOf } from "enumx";
    import { enumx } from "enumx/macro";
    import { colour, fail, Fruit, large, Level, Op } from "./fruit";
    import { basket } from "./basket";
    import { gate } from "./gates";

    const Local = enumx([{ A: 7 }, "B"]);

    test("values", () => {
      expect([Fruit.Banana, Level.Mid, large, gate, Local.B, ...basket]).toEqual([12, 0, 2, 11, 8, 12, 1]);
      expect([nameOf(Fruit, Fruit.Apple), colour(Fruit.Banana)]).toEqual(["Apple", "yellow"]);
      expect(getModule(Op, gate)).toBe("jest-app/src/gates.ts");
    });

    test("stack traces", () => {
      const spy = jest.fn(fail);
      expect(spy).toThrow();
      expect((spy.mock.results[0].value as Error).stack).toContain("fruit.ts:${lineOf("rotten")}:");
    });
  `,
};

const babelWith = (plugin) => [
  "babel-jest",
  {
    plugins: [plugin],
    presets: [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"],
  },
];
const before = (transformer) => ["enumx/jest", { transformer }];

let project;
beforeAll(async () => {
  project = await installProject("jest-app", {
    files: FILES,
    dependencies: {
      "@babel/core": "7.29.20",
      "@babel/preset-env": "7.29.20",
      "@babel/preset-typescript": "7.29.17",
      "@swc/core": "1.16.31",
      "@swc/jest": "0.2.39",
      "babel-plugin-macros": "3.1.0",
      jest: "30.5.2",
      "ts-jest": "29.4.15",
      typescript: "5.9.3",
    },
  });
  await project.run("enumx", ["types"]);
});
afterEach(() => project.write(FILES));

function runJest(transformer, { esm, fails, args = [] } = {}) {
  const config = {
    cacheDirectory: "<rootDir>/cache",
    transform: { "\\.ts$": transformer },
    extensionsToTreatAsEsm: esm ? [".ts"] : [],
  };
  const env = esm && { NODE_OPTIONS: "--experimental-vm-modules" };
  return project.run("jest", ["--config", JSON.stringify(config), "-i", ...args], { env, fails });
}

describe.each([
  ["babel-jest with the macro", babelWith("macros"), babelWith("macros")],
  ["babel-jest with enumx/babel", babelWith("enumx/babel"), babelWith("enumx/babel")],
  ["@swc/jest", before("@swc/jest"), before("@swc/jest")],
  ["ts-jest", before("ts-jest"), before(["ts-jest", { useESM: true }])],
])("%s", (_, transformer, esmTransformer) => {
  test("gives the same values and lines as the others, and sees an edit past its cache", async () => {
    expect((await runJest(transformer)).output).toMatch(/Tests: +2 passed, 2 total/);

    project.edit("src/fruit.ts", "Apple << 2", "Apple << 3");
    expect((await runJest(transformer, { fails: true })).output).toMatch(/\+ +24,/);
  });

  test("--coverage finds the one function that never ran", async () => {
    const { stdout } = await runJest(transformer, { args: ["--coverage"] });
    const [, uncovered] = /fruit\.ts .*\| (\S*) *\n/.exec(stdout);
    const line = lineOf("return Level");
    // SWC puts the getter for an export on the function's first line, with or without enumx.
    expect([`${line}`, `${line - 1}-${line}`]).toContain(uncovered);
  });

  test("runs ES modules", async () => {
    const { output } = await runJest(esmTransformer, { esm: true });
    expect(output).toMatch(/Tests: +2 passed, 2 total/);
  });

  test("shows a mistake with its file and line", async () => {
    project.edit("src/fruit.ts", '"Mid"', '"Mid", { Huge: 2 ** 40 }');
    const { output } = await runJest(transformer, { fails: true, args: ["-t", "values"] });
    expect(output).toMatch(new RegExp(`fruit\\.ts[^]*Int32[^]*> +${lineOf('"Mid"')} \\|`));
  });
});

test("ts-jest still checks the types of a file with macros, as it was written", async () => {
  project.edit("src/fruit.ts", "neverCalled(): number", "neverCalled(): string");
  const { output } = await runJest(before("ts-jest"), { fails: true });
  expect(output).toMatch(new RegExp(`fruit\\.ts:${lineOf("return Level")}:\\d+ - error TS2322`));
});

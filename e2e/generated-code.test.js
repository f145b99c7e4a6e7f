// Generated code as other tools meet it: React Compiler, and the mocks and coverage of test runners.
import { installProject } from "./support/project.js";

const COMPONENTS = `import { cases, enumx, match } from "enumx/macro";
import { Kind } from "./kinds.mjs";

const Size = enumx(["Small", "Large"]);

export function Badge(props) {
  return <p>{match(Size, props.size, { Small: () => <i />, Large: () => <b /> })}</p>;
}

export const Arrow = (props) => <p>{match(Kind, props.item.type, { Text: () => "text" }, (type) => type)}</p>;

export function Figure({ shape }) {
  return cases(shape, "kind", {
    circle: ({ r }) => <circle r={r} />,
    rect: (shape) => <rect width={match(Size, shape.size, { Small: () => 1, Large: () => 9 })} />,
  });
}

export function Item(props) {
  const seen = [];
  match(Kind, props.item.type, { Text: () => seen.push("t"), List: () => seen.push("l") });
  const body = cases(props.item, "type", { [Kind.Text]: ({ text }) => text }, (list) => list.items.length);
  return <li title={seen[0]}>{body}</li>;
}
`;

const RENDER = `import { readFileSync, writeFileSync } from "node:fs";
import { transformSync } from "@babel/core";
import { macroexpand } from "enumx/expand";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";

const source = readFileSync("components.jsx", "utf8");
const hosts = {
  plugin: [source, [], ["enumx/babel"]],
  macroFirst: [source, ["macros"], []],
  macroLast: [source, [], ["macros"]],
  text: [macroexpand(source, { filename: "components.jsx" }).code, [], []],
};
const report = {};
for (const [host, [text, before, after]] of Object.entries(hosts)) {
  const events = [];
  const logger = { logEvent: (_, { kind, detail }) => events.push(detail?.reason ?? kind) };
  const { code } = transformSync(text, {
    filename: "components.jsx",
    plugins: [...before, ["react-compiler", { logger }], ...after],
    presets: [["@babel/preset-react", { runtime: "automatic" }]],
  });
  writeFileSync(host + ".mjs", code);
  const { Badge, Arrow, Figure, Item } = await import("./" + host + ".mjs");
  const html = [
    [Badge, { size: 1 }],
    [Arrow, { item: { type: 0 } }],
    [Figure, { shape: { kind: "rect", size: 1 } }],
    [Item, { item: { type: 1, items: [0, 0] } }],
  ].map(([component, props]) => renderToStaticMarkup(createElement(component, props)));
  report[host] = { events, html: html.join("") };
}
console.log(JSON.stringify(report));
`;

const API = `import { enumx } from "enumx/macro";
export const Kind = enumx(["Text", "List"]);
export const Status = enumx(["Idle", "Busy"]);
export const load = () => "real";
`;

const TESTED = `import { nameOf, parse } from "enumx";
import { cases, enumx, match } from "enumx/macro";
import { Kind } from "./api.js";

const Size = enumx({ Small: 1, Large: 5 });

export const price = (size) => match(Size, size, { Small: () => 1, Large: () => 2 });
export const twice = (item) => 2 * match(Kind, item.type, { Text: () => 1, List: () => 2 });
export const again = (size) => parse(Size, nameOf(Size, size));
export const count = (item) =>
  cases(item, "type", {
    [Kind.Text]: () => 1,
    [Kind.List]: ({ items }) => items.length,
  });
`;

const COVERING = `import { again, count, price, twice } from "../tested.js";
test("every arm", () => {
  const items = [{ type: 0 }, { type: 1, items: [] }];
  expect([1, 5].map(price).concat(items.map(twice), again(5), items.map(count))).toEqual([1, 2, 2, 4, 5, 1, 0]);
});
`;

const automocked = (runner) => `import { nameOf } from "enumx";
import { match } from "enumx/macro";
import { load, Status } from "../api.js";
${runner}.mock("../api.js");
test("an automock", () => {
  expect([load(), nameOf(Status, 1), match(Status, 1, { Idle: () => "i", Busy: () => "b" })]).toEqual([undefined, "Busy", "b"]);
});
`;

/** The statements of a function that runs before the imports. Its last enum is left to run time. */
const FACTORY = `
  const Status = enumx(["Off", "On"]);
  const load = (s) => match(Status, +s, { Off: () => nameOf(Status, s), On: () => "on" });
  return { Status, load, Kind: enumx({ Made: Number("7") }) };
`;

const withFactory = (statements) => `import { nameOf } from "enumx";
import { enumx, match } from "enumx/macro";
import { Kind, load, Status } from "../api.js";
${statements}
test("a factory", () => {
  expect([nameOf(Status, 1), load(0), nameOf(Kind, 7)]).toEqual(["On", "Off", "Made"]);
  expect(() => load(2)).toThrow("A match on Status has no arm for 2.");
});
`;

let project;
beforeAll(async () => {
  project = await installProject("generated-code", {
    files: {
      "api.js": API,
      "tested.js": TESTED,
      "components.jsx": COMPONENTS,
      "kinds.mjs": "export const Kind = { Text: 0, List: 1 };",
      "render.mjs": RENDER,
      "jest/covering.test.js": COVERING,
      "jest/automock.test.js": automocked("jest"),
      "jest/factory.test.js": withFactory(`jest.mock("../api.js", () => {${FACTORY}});`),
      "jest/arrow.test.js": `import { enumx } from "enumx/macro";
        import { Status } from "../api.js";
        jest.unmock("enumx").mock("../api.js", () => ({ Status: enumx(["Only"]) }));
        test("an arrow's expression", () => expect(Status).toEqual({ Only: 0 }));`,
      "vitest/covering.test.js": COVERING,
      "vitest/automock.test.js": automocked("vi"),
      "vitest/factory.test.js": withFactory(`vi.mock("../api.js", () => {${FACTORY}});`),
      "vitest/hoisted.test.js": withFactory(
        `const made = vi.hoisted(() => {${FACTORY}});\nvi.mock("../api.js", () => made);`,
      ),
      "vitest.config.mjs": `import enumx from "enumx/vite";
        export default { plugins: [enumx()], test: { dir: "vitest", globals: true } };`,
    },
    dependencies: {
      "@babel/core": "7.29.20",
      "@babel/plugin-transform-modules-commonjs": "7.29.17",
      "@babel/preset-react": "7.29.17",
      "@swc/core": "1.16.31",
      "@swc/jest": "0.2.39",
      "@vitest/coverage-v8": "4.1.12",
      "babel-plugin-macros": "3.1.0",
      "babel-plugin-react-compiler": "1.0.0",
      jest: "30.5.2",
      react: "19.3.1",
      "react-dom": "19.3.1",
      vite: "8.4.4",
      vitest: "4.1.12",
    },
  });
});

const FULLY_COVERED = /tested\.js +\| +100 \| +100 \| +100 \| +100 \|/;

test("React Compiler compiles components that use match and cases", async () => {
  const { stdout } = await project.run("node", ["render.mjs"]);
  const compiled = {
    events: Array(4).fill("CompileSuccess"),
    html: '<p><b></b></p><p>text</p><rect width="9"></rect><li title="l">2</li>',
  };
  expect(JSON.parse(stdout)).toEqual({
    plugin: compiled,
    macroFirst: compiled,
    // Unexpanded, Figure has no JSX of its own, so the compiler does not take it for a component.
    macroLast: { ...compiled, events: compiled.events.slice(1) },
    text: compiled,
  });
});

const babelWith = (plugin) => [
  "babel-jest",
  { plugins: [plugin, "@babel/transform-modules-commonjs"] },
];

test.each([
  ["babel-jest with the macro", babelWith("macros")],
  ["babel-jest with enumx/babel", babelWith("enumx/babel")],
  ["enumx/jest", ["enumx/jest", { transformer: ["@swc/jest", { module: { type: "commonjs" } }] }]],
])("%s: mocks work, and generated code is not counted", async (_, transformer) => {
  const config = {
    roots: ["<rootDir>/jest"],
    cacheDirectory: "<rootDir>/cache",
    transform: { "\\.js$": transformer },
  };
  const { output } = await project.run("jest", [
    "--config",
    JSON.stringify(config),
    "-i",
    "--coverage",
  ]);
  expect(output).toMatch(/Tests: +4 passed, 4 total/);
  expect(output).toMatch(FULLY_COVERED);
});

test("Vitest: mocks work, and generated code is not counted", async () => {
  const { output } = await project.run("vitest", [
    "run",
    "--coverage",
    "--coverage.skipFull=false",
  ]);
  expect(output).toMatch(/Tests +4 passed/);
  expect(output).toMatch(FULLY_COVERED);
});

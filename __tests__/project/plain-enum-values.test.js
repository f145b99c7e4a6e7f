// Compares the values of `list --all-enums` with the compiler's, on random programs of several files.
import { join, relative } from "node:path";
import fc from "fast-check";
import ts from "typescript";
import { enumx } from "../support/command.js";
import { fuzzOptions } from "../support/fuzz.js";
import { createProject } from "../support/sandbox.js";

const OPERATORS = ["+", "+", "-", "*", "/", "%", "**", "<<", ">>", ">>>", "&", "|", "^"];
const NUMBERS = ["0", "1", "2", "7", "31", "0xff", "1_000", "0.1", "2147483648", "1e21"];
/** Few names, so that members, consts and enums shadow each other. */
const NAMES = ["A", "B", "C", "D", "F"];

/** A program that compiles, since each value refers only to earlier ones. `choices` steer it. */
function programFrom(choices) {
  let next = 0;
  const pick = (items) => items[choices[next++ % choices.length] % items.length];
  const times = (counts, make) => Array.from({ length: pick(counts) }, (_, index) => make(index));
  const exported = [];

  function expression(scope, type, depth = 2) {
    const known = scope.filter((one) => one.type === type);
    const form = pick(depth > 0 ? [0, 1, 1, 2, 2, 3] : [0, 1, 1]);
    const part = (partType = type) => `(${expression(scope, partType, depth - 1)})`;
    if (form === 1 && known.length > 0) return pick(known).text;
    if (type === "string") {
      if (form === 2) return `${part()} + ${part(pick(["string", "number"]))}`;
      return form === 3 ? `\`<\${${part("number")}}\${${part()}}\`` : pick(['"a"', "''", "`\\n`"]);
    }
    if (form === 2) return `${part()} ${pick(OPERATORS)} ${part()}`;
    return form === 3 ? pick(["-", "+", "~"]) + part() : pick(NUMBERS);
  }

  function enumIn(scope, name) {
    const keyword = pick(["enum", "const enum"]);
    const own = [];
    let inside = scope.filter(({ text }) => !NAMES.includes(text) || pick([true, false]));
    const names = NAMES.filter((member) => !inside.some(({ text }) => text === member));
    const blocks = times([1, 1, 2], (block) => {
      let canCount = block === 0;
      const members = names.splice(0, pick([1, 2, 3])).map((member) => {
        const isBare = canCount && pick([true, false]);
        const type = isBare ? "number" : pick(["number", "number", "string"]);
        const text = isBare ? member : `${member} = ${expression(inside, type)}`;
        const paths = [`${name}.${member}`, `${name}["${member}"]`].map((text) => ({ text, type }));
        own.push(...paths);
        inside = [...inside, ...paths, { text: member, type }];
        canCount = type === "number";
        return text;
      });
      return `export ${keyword} ${name} { ${members.join(", ")} }`;
    });
    return { code: blocks.join("\n"), own };
  }

  function statementsIn(outer, id, depth) {
    const own = [];
    const constName = pick(NAMES);
    const visible = outer.filter(({ text }) => text !== constName);
    const type = pick(["number", "string"]);
    const first = `export const ${constName} = ${expression(visible, type)};`;
    own.push({ text: constName, type });
    const rest = times([1, 2], (index) => {
      const scope = [...visible, ...own];
      const name = `${id}_${index}`;
      const form = depth > 0 ? pick(["enum", "enum", "namespace", "function"]) : "enum";
      const inner = form === "namespace" ? statementsIn(scope, name, 0) : enumIn(scope, `E${name}`);
      if (form === "function")
        return `function f${name}() { ${inner.code.replaceAll("export ", "")} }`;
      const prefix = form === "namespace" ? `N${name}.M.` : "";
      own.push(...inner.own.map((one) => ({ ...one, text: prefix + one.text })));
      return prefix ? `export namespace N${name}.M {\n${inner.code}\n}` : inner.code;
    });
    return { code: [first, ...rest].join("\n"), own };
  }

  const files = {};
  for (const file of [0, 1, 2]) {
    const imports = exported.map(({ text, type, from }, index) => {
      const [root] = /^\w+/.exec(text);
      const local = `i${index}`;
      const [line, name] = pick([
        [`import { ${root} as ${local} } from "./m${from}";`, local],
        [`import { ${root} as ${local} } from "./barrel${from}.js";`, local],
        [`import * as ${local} from "./m${from}";`, `${local}.${root}`],
        [`import { all as ${local} } from "./barrel${from}";`, `${local}.${root}`],
        [`import * as n${local} from "./m${from}"; import ${local} = n${local}.${root};`, local],
      ]);
      return { line, type, text: name + text.slice(root.length) };
    });
    const { code, own } = statementsIn(imports, file, 1);
    files[`m${file}.ts`] = [...imports.map(({ line }) => line), code].join("\n");
    files[`barrel${file}.ts`] = `export * from "./m${file}"; export * as all from "./m${file}";`;
    exported.push(...times([2, 4], () => ({ ...pick(own), from: file })));
  }
  return files;
}

/** As `list --json` writes it. NaN equals nothing, so it cannot be locked. */
function encoded(value) {
  if (Number.isNaN(value)) return null;
  if (typeof value !== "number") return value;
  return Number.isFinite(value) ? value + 0 : { number: String(value) };
}

test("every value is the compiler's", () => {
  const choices = fc.array(fc.noBias(fc.nat(9999)), { minLength: 499, maxLength: 499 });
  const files = Object.fromEntries(
    fc
      .sample(choices, fuzzOptions(100))
      .map(programFrom)
      .flatMap((program, index) =>
        Object.entries(program).map(([name, code]) => [`${index}/${name}`, code]),
      ),
  );
  // One project holds all the programs, because a run of the compiler or the command is slow to start.
  const folder = createProject(files);
  const program = ts.createProgram(
    Object.keys(files).map((file) => join(folder, file)),
    {
      noLib: true,
      types: [],
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
    },
  );
  const checker = program.getTypeChecker();
  const { modules, problems } = JSON.parse(enumx(folder, ["list", "--all-enums", "--json"]).stdout);
  expect(problems).toEqual([]);

  let compared = 0;
  for (const source of program.getSourceFiles()) {
    const expected = [];
    const visit = (node) => {
      if (ts.isEnumMember(node)) expected.push(encoded(checker.getConstantValue(node)));
      ts.forEachChild(node, visit);
    };
    visit(source);
    const file = relative(folder, source.fileName).replaceAll("\\", "/");
    const { enums = [] } = modules.find((module) => module.file === file) ?? {};
    const values = enums.flatMap(({ members }) => members.map(({ value }) => value));
    expect({ file, code: source.text, values }).toEqual({
      file,
      code: source.text,
      values: expected,
    });
    compared += values.length;
  }
  expect(compared).toBeGreaterThan(1000);
});

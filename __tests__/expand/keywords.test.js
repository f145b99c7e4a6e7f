// Every keyword as the name of a member or an enum, through every compiler, and then run.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execute, expandSource, lowering, requireBuilt } from "../support/hosts.js";
import { BABEL_HOSTS, PRELUDE, transform } from "../support/hosts.js";
import { matrix } from "../support/matrix.js";
import { createProject, packageRoot } from "../support/sandbox.js";

const ts = requireBuilt("typescript");
const { FirstKeyword, LastKeyword } = ts.SyntaxKind;
const WORDS = [
  ...new Set([
    ...Array.from({ length: LastKeyword - FirstKeyword + 1 }, (_, i) =>
      ts.tokenToString(FirstKeyword + i),
    ),
    ..."arguments eval meta target source opaque proto mixins NaN Infinity".split(" "),
  ]),
];

/** Whether `tsc` takes a module. Its own scanner and checker say where a word is legal. */
function legal(code) {
  const texts = new Map(WORDS.map((word) => [`/${word}_.ts`, code(word)]));
  const options = {
    noLib: true,
    types: [],
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
  };
  const program = ts.createProgram([...texts.keys()], options, {
    ...ts.createCompilerHost(options),
    getSourceFile: (name) => ts.createSourceFile(name, texts.get(name), options.target),
  });
  return WORDS.filter((word) => {
    const file = program.getSourceFile(`/${word}_.ts`);
    return !program.getSyntacticDiagnostics(file)[0] && !program.getSemanticDiagnostics(file)[0];
  });
}

// Once a module is compiled to CommonJS, no top-level constant can have these two names.
const COMMONJS = ["module", "require"];
const BINDINGS = legal((word) => `export const ${word} = 0;`).filter(
  (word) => !COMMONJS.includes(word),
);
const ENUM_NAMES = legal((word) => `export enum ${word} { A }`).filter((word) =>
  BINDINGS.includes(word),
);

const each = (words, code, separator = ", ") => words.map(code).join(separator);
const list = (words) => JSON.stringify(words);
const numbered = (sign) => each(WORDS, (word, i) => `${word}${sign} ${i}`);
const reads = `export const result = [${each(WORDS, (word) => `E.${word}`)}];`;
const typed = `export const result: [${each(WORDS, (word) => `E.${word}`)}] = [${each(WORDS, (word) => `E.${word}`)}];`;
const arms = `{ ${each(WORDS, (word, i) => `${word}: () => ${i}`)} }`;
const indices = (words) => words.map((_, i) => i);

/** Each program, and the words that its `result` has an index for. */
const PROGRAMS = {
  list: [`export const E = enumx(${list(WORDS)}); ${reads}`],
  object: [`export const E = enumx({ ${numbered(":")} }); ${reads}`],
  declaration: [`export enum E { ${WORDS} } enumx(E); ${typed}`],
  local: [`enum E { ${WORDS} } enumx(E); ${typed} export type T = keyof typeof E;`],
  erasable: [`export declare enum E { ${numbered(" =")} } enumx(E); ${typed}`],
  nested: [`namespace N { export const enum E { ${WORDS} } enumx(E); } const { E } = N; ${reads}`],
  flags: [
    `export const E = flagEnum({ ${each(WORDS, (word, i) => `${word}: ${2n ** BigInt(i)}n`)} }, { base: "UInt128" });
    export const result = [${each(WORDS, (word) => `E.${word}`)}].map((x) => x.toString(2).length - 1);`,
  ],
  block: [
    `export const E: any = blockEnum(${list(WORDS.slice(0, 1))}); add(E, ${list(WORDS.slice(1))}); ${reads}`,
  ],
  match: [
    `const E = enumx(${list(WORDS)});
    export const result = instances(E).map((x) => match(E, x, ${arms}));`,
  ],
  cases: [
    `export const result = (${list(WORDS)} as const).map((k) => cases({ k }, "k", ${arms}));`,
  ],
  functions: [
    `const E = enumx(${list(WORDS)});
    export const result = instances(E).map((x) => parse(E, nameOf(E, x)));`,
  ],
  exported: [
    `export const E = exportedEnum(${list(BINDINGS)}); export const result = [${BINDINGS}];`,
    BINDINGS,
  ],
  members: [
    `enum E { ${BINDINGS} } enumx(E); exportMembers(E); export const result = [${BINDINGS}];`,
    BINDINGS,
  ],
  enumNames: [
    `${each(ENUM_NAMES, (word, i) => `export enum ${word} { A = ${i} } enumx(${word});`, "\n")}
    export const result = [${each(ENUM_NAMES, (word) => `${word}.A`)}];`,
    ENUM_NAMES,
  ],
  erasableNames: [
    `${each(ENUM_NAMES, (word, i) => `declare enum ${word} { A = ${i} } enumx(${word});`, "\n")}
    export { ${ENUM_NAMES} }; export const result = [${each(ENUM_NAMES, (word) => `${word}.A`)}];`,
    ENUM_NAMES,
  ],
  constNames: [
    `${each(BINDINGS, (word, i) => `export const ${word} = enumx({ A: ${i} });`, "\n")}
    export const result = [${each(BINDINGS, (word) => `${word}.A`)}];`,
    BINDINGS,
  ],
};

const sources = Object.entries(PROGRAMS).map(([name, [code]]) => [`${name}.ts`, PRELUDE + code]);
const expanded = sources.map(([filename, code]) => [
  filename,
  expandSource(code, { filename }).code,
]);
const expected = Object.entries(PROGRAMS).map(([name, [, words = WORDS]]) => [
  `${name}.ts`,
  indices(words),
]);

function results(files, compile) {
  return files.map(([name, code]) => {
    try {
      return [name, execute(compile(code, name)).result];
    } catch (error) {
      return [name, error.message.slice(0, 600)];
    }
  });
}

const esbuild = (code, loader) =>
  requireBuilt("esbuild").transformSync(code, { loader, format: "cjs" }).code;

test("the lists are whole", () => {
  expect(WORDS).toEqual(expect.arrayContaining(["break", "as", "satisfies", "of", "using"]));
  expect(ENUM_NAMES).toEqual(expect.arrayContaining(["as", "type", "declare", "namespace"]));
});

test("a reserved word cannot be exported as a constant, and the error says so", () => {
  for (const word of WORDS.filter(
    (word) => ![...BINDINGS, ...COMMONJS, "undefined", "globalThis"].includes(word),
  )) {
    const code = `${PRELUDE}export const E = exportedEnum(["${word}"]);`;
    expect(() => expandSource(code, { filename: "a.ts" })).toThrow(`"${word}" is no valid binding`);
  }
});

test.each(
  Object.entries({
    esbuild: (code) => esbuild(code, "ts"),
    SWC: (code) =>
      requireBuilt("@swc/core").transformSync(code, {
        jsc: { parser: { syntax: "typescript" }, target: "es2022" },
        module: { type: "commonjs" },
      }).code,
    Babel: (code, name) => transform(code, name, lowering(name)),
    oxc: (code, name) => {
      const output = requireBuilt("rolldown/utils").transformSync(name, code);
      if (output.errors[0]) throw output.errors[0];
      return esbuild(output.code, "js");
    },
  }),
)("%s takes the expanded text", (_, compile) => {
  expect(results(expanded, compile)).toEqual(expected);
});

test("Babel's plugin", () => {
  const compile = (code, name) =>
    transform(code, name, { ...lowering(name), plugins: [BABEL_HOSTS.plugin] });
  expect(results(sources, compile)).toEqual(expected);
});

const TYPESCRIPTS = matrix(["typescript-7"], ["typescript", "typescript-4.9"]);

test.each(TYPESCRIPTS)("%s checks and compiles it", (name) => {
  const compilerOptions = { module: "node16", target: "es2020", lib: ["es2020"], types: [] };
  const cwd = createProject({
    ...Object.fromEntries(expanded),
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...compilerOptions, strict: false, skipLibCheck: true },
    }),
  });
  const tsc = join(packageRoot, "node_modules", name, "bin/tsc");
  expect(spawnSync(process.execPath, [tsc], { cwd, encoding: "utf8" }).stdout).toBe("");
  const compiled = (_, file) => readFileSync(join(cwd, file.replace(/ts$/, "js")), "utf8");
  expect(results(expanded, compiled)).toEqual(expected);
});

import fc from "fast-check";
import { inProcess, read } from "../../support/command.js";
import { enumPrograms } from "../../support/enum-programs.js";
import { fuzzOptions } from "../../support/fuzz.js";
import {
  BABEL_HOSTS,
  expandAsText,
  lowering,
  requireTool,
  transform,
} from "../../support/hosts.js";
import { slowTest } from "../../support/matrix.js";
import { createProject, writeFiles } from "../../support/sandbox.js";

const ts = requireTool("typescript");
const swc = requireTool("@swc/core");

const mapFiles = (files, change) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [name, change(text, name)]));

/** As one program, so that it inlines const enums and knows imported types. */
function tsc(files) {
  const output = {};
  const host = {
    getSourceFile: (name, version) =>
      name.slice(1) in files ? ts.createSourceFile(name, files[name.slice(1)], version) : undefined,
    fileExists: (name) => name.slice(1) in files,
    writeFile: (name, text) => (output[name.slice(1).replace(".js", ".ts")] = text),
    getCanonicalFileName: (name) => name,
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => "lib.d.ts",
    useCaseSensitiveFileNames: () => true,
    readFile() {},
  };
  const options = {
    noLib: true,
    types: [],
    target: ts.ScriptTarget.ES2020,
    module: ts.ModuleKind.CommonJS,
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  ts.createProgram(["/main.ts"], options, host).emit();
  return output;
}

const SWC_OPTIONS = {
  swcrc: false,
  module: { type: "commonjs" },
  jsc: {
    target: "es2020",
    parser: { syntax: "typescript", decorators: true },
    transform: { legacyDecorator: true, decoratorMetadata: true },
  },
};
const withSwc = (files) => mapFiles(files, (text) => swc.transformSync(text, SWC_OPTIONS).code);

/** Its TypeScript preset takes no decorators. */
const withBabel = (files, plugins = []) =>
  mapFiles(files, (text, name) =>
    transform(text.replaceAll("@seen", ""), name, {
      ...lowering(name),
      sourceType: "module",
      plugins,
    }),
  );

const expanded = (files) => mapFiles(files, expandAsText);
const COMPILERS = {
  tsc: [tsc, (files) => tsc(expanded(files))],
  SWC: [withSwc, (files) => withSwc(expanded(files))],
  Babel: [withBabel, (files) => withBabel(files, [BABEL_HOSTS.plugin])],
};

function printedBy(compiled) {
  const lines = [];
  const print = (...values) => lines.push(values);
  const shown = (type) =>
    Array.isArray(type)
      ? type.map(shown)
      : typeof type === "function"
        ? type.name
        : JSON.stringify(type);
  const reflect = { metadata: (key, type) => () => void print(key, shown(type)) };
  const modules = {};
  function load(specifier) {
    if (!specifier.startsWith(".")) return require(specifier);
    const name = `${specifier.slice(2)}.ts`;
    if (!modules[name]) {
      const run = new Function("exports", "require", "print", "seen", "Reflect", compiled[name]);
      run((modules[name] = {}), load, print, () => {}, reflect);
    }
    return modules[name];
  }
  load("./main");
  return lines;
}

slowTest(
  "a random program prints the same after adopt, unexpanded and expanded",
  () => {
    const folder = createProject();
    const tally = { plain: 0, reverseKeys: 0, erased: 0 };
    function adopted(files, erasable) {
      writeFiles(folder, files);
      const { status, output } = inProcess(folder, "adopt", [], { write: true, erasable });
      expect([status, output]).toEqual([0, expect.not.stringContaining("would refuse")]);
      return mapFiles(files, (_, name) => read(folder, name));
    }

    const property = fc.property(enumPrograms, (files) => {
      const [plain, erased] = [adopted(files, false), adopted(files, true)];
      const countOf = (pattern, some) => Object.values(some).join().split(pattern).length - 1;
      tally.plain += countOf(/enumx\(E\d\)/, plain);
      tally.reverseKeys += countOf("reverseKeys", plain);
      tally.erased += countOf("declare enum", erased);

      const byTsc = printedBy(tsc(files));
      const withoutMetadata = (lines) => lines.filter(([first]) => !/^design:/.test(first));
      for (const [compiler, [compile, expandAndCompile]] of Object.entries(COMPILERS)) {
        const before = compile === tsc ? byTsc : printedBy(compile(files));
        const same = (how, compiled) =>
          expect({ compiler, how, printed: printedBy(compiled) }).toEqual({
            compiler,
            how,
            printed: before,
          });
        same("unexpanded", compile(plain));
        // Expansion gives the values of tsc, even where a compiler of single files gets them wrong.
        if (JSON.stringify(withoutMetadata(before)) !== JSON.stringify(withoutMetadata(byTsc)))
          continue;
        same("expanded", expandAndCompile(plain));
        same("erasable", expandAndCompile(erased));
      }
    });
    fc.assert(property, fuzzOptions(12));
    expect(Math.min(...Object.values(tally))).toBeGreaterThan(2);
  },
  600_000,
);

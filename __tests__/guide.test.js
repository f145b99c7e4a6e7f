// Follows docs/guide.md from an empty folder, and checks its table of forms with the real tools.
import { join } from "node:path";
import { requireBuilt } from "./support/hosts.js";
import { fencesIn, follow, projectWith, readPage, shell } from "./support/pages.js";

const page = "docs/guide.md";

test("each step prints what the guide shows, and type-checks", () => {
  const folder = projectWith(["vite", "@types/node"]);
  // The `sh` blocks install the packages, which are linked here instead.
  const steps = fencesIn(page).filter(({ kind }) => kind !== "sh");
  const expectTypesToCheck = () => expect(shell(folder, "tsc")).toEqual({ status: 0, output: "" });

  for (const step of steps) {
    follow(folder, step);
    if (step.code.startsWith("$ npm start")) expectTypesToCheck();
  }
  expectTypesToCheck();
});

describe("the table of forms", () => {
  const ts = requireBuilt("typescript");
  const typeOf = (name) => `export type ${name} = Instance<typeof ${name}>;`;
  const doc = "\n/** Fits a pocket. */\n";
  const forms = {
    list: (name) => `export const ${name} = enumx([${doc}"Small", "Large"]); ${typeOf(name)}`,
    object: (name) => `export const ${name} = enumx({${doc}Small: 0, Large: 1 }); ${typeOf(name)}`,
    declaration: (name) => `export enum ${name} {${doc}Small, Large }\nenumx(${name});`,
    declare: (name) => `export declare enum ${name} {${doc}Small = 0, Large = 1 }\nenumx(${name});`,
  };
  const sourceOf = (define) => `
    import { enumx, match, type Instance } from "enumx/macro";
    import { useState } from "react";
    ${define("Size")}
    ${define("Other")}
    declare const size: Size, unchecked: number;
    const fromOther: Size = Other.Small;
    const fromNumber: Size = unchecked;
    useState(Size.Small)[1](Size.Large);
    useState<Size>(Size.Small)[1](Size.Large);
    match(Size, size, { Small: () => 1, Large: () => 2 });
    switch (size) { case Size.Small: }
    size === 1;`;
  const sources = Object.fromEntries(
    Object.entries(forms).map(([form, define]) => [`${form}.ts`, sourceOf(define)]),
  );
  const folder = projectWith(["@types/react"], sources);
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => Object.keys(sources).map((name) => join(folder, name)),
    getScriptVersion: () => "1",
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path)),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getCompilationSettings: () => ({
      strict: true,
      module: ts.ModuleKind.Preserve,
      target: ts.ScriptTarget.ES2022,
      lib: ["lib.es2022.d.ts"],
      types: [],
      declaration: true,
      isolatedDeclarations: true,
      erasableSyntaxOnly: true,
    }),
  });

  function brokenLintRules(source, file) {
    const { Linter } = requireBuilt("eslint");
    const { parser, plugin } = requireBuilt("typescript-eslint");
    const rules = ["switch-exhaustiveness-check", "no-unsafe-enum-comparison", "no-redeclare"];
    const config = {
      files: ["*.ts"],
      plugins: { ts: plugin },
      languageOptions: { parser, parserOptions: { programs: [service.getProgram()] } },
      rules: Object.fromEntries(rules.map((rule) => [`ts/${rule}`, "error"])),
    };
    return new Linter({ cwd: folder }).verify(source, config, file).map(({ ruleId }) => ruleId);
  }

  /** What the tools say of a form, under a word from each row's heading. */
  function observe(form) {
    const [file, source] = [join(folder, `${form}.ts`), sources[`${form}.ts`]];
    const errors = service.getSemanticDiagnostics(file);
    const lineAt = (at) => source.split("\n")[source.slice(0, at).split("\n").length - 1];
    const refuses = (text) => errors.some(({ start }) => lineAt(start).includes(text));
    const member = source.indexOf("Size.Small") + "Size.".length;
    const renamed = service.findRenameLocations(file, member, false, false, {}) ?? [];
    const renames = (at) => renamed.some(({ textSpan }) => textSpan.start === at);
    const definition = source.indexOf("Small");
    const lint = brokenLintRules(source, file);

    expect(refuses("useState<Size>")).toBe(false);
    return {
      "numbers the members": !/Large(:| =) 1/.test(source),
      nominal: refuses("fromOther"),
      unchecked: refuses("fromNumber"),
      renames: renames(definition) && renames(source.indexOf("Small: () =>")),
      hover: service.getQuickInfoAtPosition(file, member).documentation.length > 0,
      definition: service.getDefinitionAtPosition(file, member)?.[0]?.textSpan.start === definition,
      isolatedDeclarations: !errors.some(({ code }) => code === 9010),
      erasableSyntaxOnly: !errors.some(({ code }) => code === 1294),
      useState: !refuses("useState(Size"),
      "switch-exhaustiveness-check": lint.includes("ts/switch-exhaustiveness-check"),
      "no-unsafe-enum-comparison": lint.includes("ts/no-unsafe-enum-comparison"),
      "no-redeclare": !lint.includes("ts/no-redeclare"),
    };
  }

  const [head, , ...rows] = readPage(page)
    .split("## Which form to choose")[1]
    .match(/^\|.*/gm)
    .map((row) => row.split("|").map((cell) => cell.trim()));

  test.each(["list", "object", "declaration"])("is right about the %s form", (form) => {
    const claimed = rows.map((row) => [row[1], row[head.indexOf(form)].startsWith("yes")]);
    const observed = Object.entries(observe(form));
    expect(claimed).toEqual(observed.map(([word, is]) => [expect.stringContaining(word), is]));
  });

  test("is right about `declare enum`", () => {
    expect(observe("declare")).toEqual({
      ...observe("declaration"),
      "numbers the members": false,
      erasableSyntaxOnly: true,
    });
  });
});

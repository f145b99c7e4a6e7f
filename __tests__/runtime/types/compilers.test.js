// Compiles fixtures/types, where each case that must fail stands under a @ts-expect-error.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { matrix, slowTest } from "../../support/matrix.js";
import { packageRoot, writeFiles } from "../../support/sandbox.js";
import { longLists, randomLists, wideUnion } from "./support/generated.js";
import { createInstalledProject } from "./support/installed.js";

const SHARED = {
  strict: true,
  noUncheckedIndexedAccess: true,
  target: "es2020",
  lib: ["es2020"],
  types: [],
  skipLibCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  removeComments: true,
  rootDir: "src",
};

const OLDER_COMPILERS = [
  {
    compiler: "typescript-4.9",
    resolution: "node",
    options: { module: "commonjs", skipLibCheck: false, skipDefaultLibCheck: true },
    // Zod 4 needs TypeScript 5.
    exclude: ["src/zod.ts"],
  },
  {
    compiler: "typescript",
    resolution: "nodenext",
    options: { module: "nodenext", erasableSyntaxOnly: true },
  },
];
const LATEST_COMPILER = {
  compiler: "typescript-7",
  resolution: "bundler",
  options: { module: "preserve", erasableSyntaxOnly: true, exactOptionalPropertyTypes: true },
};

let project;
beforeAll(() => {
  project = createInstalledProject({
    "src/long.ts": longLists(),
    "src/random.ts": randomLists(),
    "src/wide.ts": wideUnion(),
  });
  cpSync(join(packageRoot, "fixtures/types"), join(project, "src"), { recursive: true });
});

function compile(compiler, config) {
  writeFiles(project, { "tsconfig.json": JSON.stringify(config) });
  const tsc = join(packageRoot, "node_modules", compiler, "bin/tsc");
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc, "--pretty", "false"], {
    cwd: project,
    encoding: "utf8",
  });
  return { output: stdout + stderr, status };
}

describe.each(matrix([LATEST_COMPILER], OLDER_COMPILERS))(
  "$compiler, $resolution resolution",
  ({ compiler, resolution, options, exclude }) => {
    const outDir = `out/${resolution}`;
    let result;
    beforeAll(() => {
      const compilerOptions = { ...SHARED, ...options, moduleResolution: resolution, outDir };
      result = compile(compiler, { compilerOptions, include: ["src"], exclude });
    });

    test("gives the exact types, and refuses what it must", () => {
      expect(result).toEqual({ output: "", status: 0 });
    });

    test("writes declarations with exported names only, and no any", () => {
      const text = readdirSync(join(project, outDir))
        .map((file) => readFileSync(join(project, outDir, file), "utf8"))
        .join("");
      const imported = new Set(text.match(/import\("[^"]*"\)\.\w+/g));
      const isExported =
        /^import\("enumx(\/macro|\/enum\.macro)?"\)\.(AnyEnum|Instance|Name)$|^import\("enumx\/internal"\)/;
      expect(imported.size).toBeGreaterThan(0);
      expect([...imported].filter((name) => !isExported.test(name))).toEqual([]);
      expect(text.match(/.*\bany\b.*/g)).toBeNull();
    });

    test("those declarations keep the types for a library's users", () => {
      writeFiles(project, {
        [`${outDir}/user.ts`]: `
        import { fromValue, add, type Instance } from "enumx";
        import { Perm } from "./flags.js";
        import { round } from "./cases.js";
        import { typeOf } from "./expect.js";
        import { name } from "./generic.js";
        import { Closed, Op, Open, x } from "./macro-only.js";
        typeOf(round({ kind: "circle", r: 1 })).is<{ kind: "circle"; r: number } | null | readonly [never]>();
        typeOf(fromValue(Perm, Perm.Read | Perm.Exec)).is<number>();
        typeOf(name(Closed, Closed.A)).is<keyof typeof Closed>();
        typeOf(Closed.A).is<0>();
        typeOf(fromValue(Open, 7)).is<number>();
        typeOf(Open.T(7)).is<number>();
        typeOf(x).is<Instance<typeof Op>>();
        typeOf(add(Op, ["y"]).y).is<typeof x>();
        typeOf(Object.values(Op)).is<(typeof x)[]>();`,
      });
      const compilerOptions = {
        strict: true,
        noEmit: true,
        module: "nodenext",
        lib: ["es2020"],
        types: [],
      };
      // The fastest compiler reads what each has written.
      expect(compile("typescript-7", { compilerOptions, include: [outDir] })).toEqual({
        output: "",
        status: 0,
      });
    });
  },
);

slowTest("the types are as exact without strict", () => {
  const compilerOptions = { ...SHARED, strict: false, module: "nodenext", outDir: "out/loose" };
  const files = ["list", "options", "block", "declaration", "random", "expected"].map(
    (name) => `src/${name}.ts`,
  );
  expect(compile("typescript-7", { compilerOptions, files })).toEqual({ output: "", status: 0 });
});

// Adopting an enum must change nothing that a program or a compiler can see.
import { transformSync as swc } from "@swc/core";
import { names } from "enumx";
import { transformSync as esbuild } from "esbuild";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import {
  compile,
  execute,
  expandAsText,
  expandSource,
  PRELUDE,
  requireBuilt,
  run,
  runEveryWay,
} from "../../../support/hosts.js";
import { createProject, packageRoot } from "../../../support/sandbox.js";

const ts = requireBuilt("typescript");
const TS_OPTIONS = {
  target: "es2020",
  module: "commonjs",
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};
const COMPILERS = {
  tsc: (code) => ts.transpileModule(code, { compilerOptions: TS_OPTIONS }).outputText,
  swc: (code) =>
    swc(code, {
      swcrc: false,
      module: { type: "commonjs" },
      jsc: {
        target: "es2020",
        parser: { syntax: "typescript", decorators: true },
        transform: { legacyDecorator: true, decoratorMetadata: true },
      },
    }).code,
  esbuild: (code) =>
    esbuild(code, {
      loader: "ts",
      format: "cjs",
      tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
    }).code,
};

/** `ADOPT(E)` is the call, or nothing. */
const adopted = (source) =>
  `import { enumx } from "enumx/macro";\n${source.replaceAll("ADOPT", "enumx")}`;
const unadopted = (source) => source.replace(/ADOPT\(.*?\);/g, "");

const RECORDER = `export const seen: unknown[] = [];
  const shown = (type: any): unknown => (Array.isArray(type) ? type.map(shown) : (type?.name ?? typeof type));
  Object.assign(Reflect, { metadata: (key: string, type: unknown) => void seen.push(key, shown(type)) });
  const d = (...parts: unknown[]): any => {};`;

describe.each(Object.keys(COMPILERS))("compiled by %s", (compiler) => {
  const seenIn = (code) => execute(`const Reflect = {};${COMPILERS[compiler](code)}`).seen;

  test.each([
    "namespace N { export enum E { A = 3 } ADOPT(E); } enum F { X = N.E.A, Y }",
    'namespace N.M { export enum E { A = "a" } ADOPT(E); } enum F { X = N.M.E.A }',
    "namespace N { export enum E { A = 3 } ADOPT(E); } import G = N.E; enum F { X = G.A, Y = X + 1 }",
    "enum E { A = 3 } ADOPT(E); import G = E; enum F { X = G.A, Y = X + 1 }",
    'enum E { A = -3 } ADOPT(E); enum F { X = E["A"], Y, Z = E.A * 2, W }',
    'enum E { A = "a" } ADOPT(E); enum F { X = E.A, Y = `${E.A}b` }',
    "enum E { A = 3 } ADOPT(E); namespace N { export const n = 1; } namespace N { export enum G { X = E.A, Y } } const F = N.G;",
    "const bit = (n: number) => 1 << n; enum F { A = bit(0), B = A << 1, C = 8, D } ADOPT(F, { reverseKeys: true });",
    "enum F { Most = Number.MAX_SAFE_INTEGER, Half = 0.5, Less = -1, Again = Less } ADOPT(F, { reverseKeys: true });",
    "enum F { Get = 1, Set = 2 } ADOPT(F, { reverseKeys: true }); namespace F { export const most = F.Set; }",
    "namespace F { export const first = () => F.A; } enum F { A = -1, B } ADOPT(F, { reverseKeys: true });",
    'const c = "x" as const; enum F { A = c } ADOPT(F, { reverseKeys: true });',
    "namespace V1.Api { export enum E { A = 1 } ADOPT(E); } namespace V2.Api { export enum E { B = 2 } ADOPT(E); } const F = { a: V1.Api.E.A, b: V2.Api.E.B };",
    "namespace N { export enum E { A = 1 } } namespace N { export enum E { B = 2 } } namespace N { export enum E { C = 3 } ADOPT(E, { reverseKeys: true }); } const F = N.E;",
    "namespace N { export enum E { A } ADOPT(E, { reverseKeys: true }); } namespace N.E { export const f = 1; } namespace N.E { export type T = 1; } const F = N.E;",
    "enum F { A = 1 } const a = F.A; ADOPT(F, { reverseKeys: true, show: String, labels: { [F[a]]: 'a' } });",
    "enum F { A = 1 } function name() { return F[1]; } name(); ADOPT(F, { reverseKeys: true, show: String });",
    "enum F { A } ADOPT(F, { reverseKeys: true }); namespace F { export type T = 1; }",
  ])("the keys and values are the same: %s", (code) => {
    const source = `${code}\nexport const seen = Object.entries(F).map(([key, x]: any) => [key, x?.call ? x() : x]);`;
    const expected = seenIn(unadopted(source));
    expect(seenIn(expandAsText(adopted(source)))).toEqual(expected);
    expect(seenIn(adopted(source))).toEqual(expected);
  });

  test("a declaration that stays has the values that the build has inlined", () => {
    const source = `const k = { s: "s" };
      namespace N { export enum F { X = "abc".length, Y } ADOPT(F); export enum G { X = k.s } ADOPT(G); }
      export const seen = [{ ...N.F }, { ...N.G }];`;
    expect(seenIn(expandAsText(adopted(source)))).toEqual([{ X: 3, Y: 4 }, { X: "s" }]);
  });

  test("exportedEnum adds to the exports of the compiled file", () => {
    const source =
      'import { exportedEnum } from "enumx/macro"; export const e = exportedEnum(["a"]);';
    const code = expandAsText(`"use strict";${COMPILERS[compiler](source)}`, "file.js");
    expect({ ...execute(code) }).toEqual({ e: { a: 0 }, a: 0 });
  });

  if (compiler === "esbuild") return;
  const CLASS =
    "class A { @d role!: Role; @d user!: Role.User; @d of(@d role: Role, all: Role[]): Role { return role; } }";
  test.each([
    `enum Role { User = 1 } ADOPT(Role); ${CLASS}`,
    `export enum Role { User = "u", Admin = "a" } ADOPT(Role); ${CLASS}`,
    `${CLASS} export enum Role { User = 1 << 1 } ADOPT(Role);`,
    `const first = 3; export enum Role { User = first, Admin } ADOPT(Role); ${CLASS}`,
    `export declare enum Role { User = 1 } ADOPT(Role); ${CLASS}`,
    `enum Other { User = 1 } ADOPT(Other); type Role = Other; namespace Role { export type User = Other.User; } ${CLASS}`,
  ])("decorator metadata is the same: %s", (code) => {
    const source = `${RECORDER}\n${code}`;
    const expected = seenIn(unadopted(source).replace("declare enum", "enum"));
    expect(expected).toContain("design:paramtypes");
    expect(seenIn(expandAsText(adopted(source)))).toEqual(expected);
  });
});

test("with reverseKeys the keys show, and the functions see only members", () => {
  runEveryWay(`${PRELUDE}enum C { Get = 1, Set = 2 } enumx(C, { reverseKeys: true, typeName: "T" });
    expect([Object.keys(C).filter((k) => !isNaN(+k)), JSON.stringify(C)]).toEqual([["1", "2"], '{"1":"Get","2":"Set","Get":1,"Set":2}']);
    expect([names(C), names(C.T), tryParse(C, "1"), isInstance(C, "Get")]).toEqual([["Get", "Set"], ["Get", "Set"], undefined, false]);
    enum Op { a = 1 } blockEnum(Op, { reverseKeys: true });
    add(Op, ["b"]);
    expect([{ ...Op }, names(Op)]).toEqual([{ 1: "a", 2: "b", a: 1, b: 2 }, ["a", "b"]]);`);
});

test.each(["enum", "declare enum", "const enum"])(
  "a namespace merges with an adopted %s",
  (keyword) => {
    const source = `${PRELUDE}export ${keyword} S { A, B = -2 } enumx(S);
    export namespace S { export const is = (x) => isInstance(S, x), most = 7; }`;
    for (const { S } of Object.values(compile(source)).map((code) => execute(code))) {
      expect(names(S)).toEqual(["A", "B"]);
      expect([S.is(7), S.is(-2), S[-2], S.most]).toEqual([false, true, "B", 7]);
      expect([
        Reflect.set(S, "A", 5),
        Reflect.deleteProperty(S, "A"),
        Reflect.set(S, 0, "B"),
      ]).toEqual([false, false, false]);
    }
  },
);

test("a generated binding has its value wherever it is read", () => {
  const { seen } = run(`${PRELUDE}const early = banana, held = { banana }, called = fixed();
    const fruit = exportedEnum(["apple", "banana"]);
    function fixed() { return banana.toFixed(1); }
    export const seen = [early, held, called];`);
  expect(seen).toEqual([1, { banana: 1 }, "1.0"]);
});

describe("the expanded text type-checks", () => {
  const FILES = {
    "enums.ts": `import { enumx, flagEnum, type Instance } from "enumx/macro";
      import { instances, isInstance, nameOf } from "enumx";
      export enum Role { User = 1, Admin, Root = Admin, "a b" = -1 }
      enumx(Role);
      export declare enum Side { Left = "l", Right = "r" }
      enumx(Side);
      enum Hidden { A, B }
      enumx(Hidden);
      export enum Perm { Read = 1 << 0, Write = 1 << 1 }
      flagEnum(Perm);
      enum Key { A = "a" }
      enumx(Key);
      export interface Keyed { [Key.A]: number }
      const Size = enumx(["Small"]);
      export const size: Instance<typeof Size> = Size.Small, both: Perm = Perm.Read | Perm.Write;
      export const hidden = (key: keyof typeof Hidden): Hidden.A | Hidden => (key === "A" ? Hidden.A : Hidden.B);
      export const label = (x: number): string => (isInstance(Role, x) ? nameOf(Role, x) : instances(Role).join());
      export function side(side: Side): Role.User | Role.Admin {
        enum Local { A = 1 }
        enumx(Local);
        const local: Local.A = Local.A;
        switch (side) { case Side.Left: return local ? Role.User : Role.Admin; case Side.Right: return Role.Admin; }
      }`,
    "user.ts": `import { Role, Side } from "./enums.js";
      export const user: Role.User = Role.User, name: string = Role[user], sides: Record<Side, number> = { [Side.Left]: 1, [Side.Right]: 2 };
      export const named = (key: keyof typeof Role): Role => Role[key];
      // @ts-expect-error It has no such member.
      export const wrong: Role = 7;`,
  };
  const EXACT = `import { add, blockEnum, enumx, exportedEnum, match } from "enumx/macro";
    export enum Side { Left = "l", Right = "r" }
    enumx(Side);
    let side = Side.Left;
    side = Date.now() ? Side.Right : side;
    export const turn: Side = match(Side, side, { Left: () => Side.Right, Right: () => Side.Left });
    export const Op = blockEnum([]), { x } = add(Op, ["x"]), fruit = exportedEnum(["apple"]);`;

  test("as it is, and with every type exact for a host that checks types", () => {
    const expanded = (filename, source, typeChecked) =>
      expandSource(source, { filename, typeChecked }).code;
    const files = Object.entries(FILES).flatMap(([name, source]) => [
      [name, expanded(name, source, false)],
      [`checked/${name}`, expanded(name, source, true)],
    ]);
    const compilerOptions = {
      strict: true,
      noEmit: true,
      module: "preserve",
      target: "es2022",
      types: [],
    };
    const cwd = createProject({
      ...Object.fromEntries(files),
      "checked/exact.ts": expanded("exact.ts", EXACT, true),
      "tsconfig.json": JSON.stringify({ compilerOptions }),
    });
    const tsc = join(packageRoot, "node_modules/typescript-7/bin/tsc");
    expect(spawnSync(process.execPath, [tsc], { cwd, encoding: "utf8" })).toMatchObject({
      stdout: "",
      status: 0,
    });
  });

  test("and tsc writes the same metadata in a module that imports the enum", () => {
    const user = `import { Role, Side } from "./enums"; declare const d: any;
      export class A { @d role!: Role; @d user!: Role.User; @d side!: Side; }`;
    const source =
      'export enum Role { User = 1, Admin } ADOPT(Role); export enum Side { L = "l" } ADOPT(Side);';
    const [before, after] = [unadopted(source), expandAsText(adopted(source))].map((enums) => {
      const root = createProject({ "enums.ts": enums, "user.ts": user });
      const { options } = ts.convertCompilerOptionsFromJson({
        ...TS_OPTIONS,
        noResolve: true,
        lib: ["es5"],
        types: [],
      });
      const program = ts.createProgram(
        ["enums.ts", "user.ts"].map((name) => join(root, name)),
        options,
      );
      let output;
      program.emit(program.getSourceFile(join(root, "user.ts")), (_, text) => (output = text));
      return output.match(/"design:type", \w+/g);
    });
    expect(before).toEqual(["Number", "Number", "String"].map((type) => `"design:type", ${type}`));
    expect(after).toEqual(before);
  });
});

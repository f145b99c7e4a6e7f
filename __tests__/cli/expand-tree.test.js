import { spawn, spawnSync } from "node:child_process";
import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { enumx, main, read } from "../support/command.js";
import { createProject, writeFiles } from "../support/sandbox.js";

const RECORD = ".enumx-outputs.json";
const fruit = (members) =>
  `import { exportedEnum } from "enumx/macro";\nexport const fruit = exportedEnum(${members});\n`;
const expand = (folder, ...paths) =>
  enumx(folder, ["expand", ...(paths.length > 0 ? paths : ["src"]), "--out-dir", "out"]);
const listed = (folder) => readdirSync(join(folder, "out"), { recursive: true }).sort();

test("expands scripts, copies the rest as a compiler would find it, and then has nothing to do", () => {
  const image = Buffer.from([0x89, 0, 0, 0, 0xff]);
  const folder = createProject({
    "src/a b.mjs": `\uFEFF#!/usr/bin/env node\r\n${fruit('["apple", "pear"]')}console.log(pear);\nthrow new Error();`,
    "src/a b.mjs.map": "{}",
    "src/.gitignore": "generated",
    "src/generated/plain.ts": "export const a: number = 1; // Kept.",
    "src/logo.png": image,
    "src/node_modules/x/index.js": "",
    "shared/linked.ts": fruit('["fig"]'),
  });
  symlinkSync("../shared", join(folder, "src/shared"));
  symlinkSync(".", join(folder, "src/loop"));
  chmodSync(join(folder, "src/a b.mjs"), 0o755);
  enumx(folder, ["types"]);

  expect(expand(folder)).toMatchObject({ status: 0, stderr: "" });
  expect(listed(folder).join()).toBe(
    `${RECORD},.gitignore,a b.mjs,a b.mjs.map,generated,generated/plain.ts,generated/plain.ts.map,logo.png,shared,shared/linked.ts,shared/linked.ts.map`,
  );
  expect(read(folder, "out/generated/plain.ts")).toBe(read(folder, "src/generated/plain.ts"));
  expect(readFileSync(join(folder, "out/logo.png")).equals(image)).toBe(true);
  expect(statSync(join(folder, "out/a b.mjs")).mode & 0o111).toBe(0o111);
  const args = ["--enable-source-maps", "out/a b.mjs"];
  const run = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  expect(run).toMatchObject({ stdout: "1\n", stderr: expect.stringContaining("src/a b.mjs:5:7") });
  expect(expand(folder).stdout).toBe("out is up to date.\n");

  chmodSync(join(folder, "src/a b.mjs"), 0o644);
  expand(folder);
  expect(statSync(join(folder, "out/a b.mjs")).mode & 0o111).toBe(0);
});

test("several paths keep their places under their common folder", () => {
  const folder = createProject({ "src/a.txt": "", "test/deep/b.txt": "", "test/c.txt": "" });
  expand(folder, "src", "test/deep/b.txt");
  expect(listed(folder).join()).toBe(`${RECORD},src,src/a.txt,test,test/deep,test/deep/b.txt`);
});

test("removes its own stale outputs, and neither removes nor overwrites any other file", () => {
  const sources = ["gone/deep/a", "edited", "edited-gone", "taken", "link", "linked/a"];
  const folder = createProject({
    ...Object.fromEntries(sources.map((name) => [`src/${name}`, "source"])),
    "out/taken": "mine",
    "out/other": "mine",
    "elsewhere/keep": "",
  });
  symlinkSync("../nowhere", join(folder, "out/link"));
  symlinkSync("../elsewhere", join(folder, "out/linked"));
  expand(folder);
  writeFiles(folder, { "out/edited": "mine", "out/edited-gone": "mine" });
  for (const name of ["gone", "edited-gone"])
    rmSync(join(folder, "src", name), { recursive: true });

  const { status, stderr } = expand(folder);
  expect(status).toBe(1);
  expect(stderr.match(/^\S+(?=: error: enumx did not write)/gm).join()).toBe(
    "out/edited,out/link,out/linked/a,out/taken",
  );
  for (const name of ["edited", "edited-gone", "taken", "other"])
    expect(read(folder, `out/${name}`)).toBe("mine");
  for (const path of ["out/gone", "elsewhere/a", "nowhere"])
    expect(existsSync(join(folder, path))).toBe(false);
  expect(stderr).toContain("out/edited-gone: warning: The source of this file is gone");

  writeFiles(folder, { "out/edited": "source", "src/edited": "newer" });
  expect(expand(folder).stderr).not.toContain("edited");
  expect(read(folder, "out/edited")).toBe("newer");
});

test("a mistake or a mistyped path loses no output", () => {
  const folder = createProject({ "src/a.ts": fruit('["apple"]') });
  expand(folder);
  const before = read(folder, "out/a.ts");
  writeFiles(folder, { "src/a.ts": fruit('["apple", "apple"]') });
  expect(expand(folder)).toMatchObject({ status: 1, stderr: expect.stringMatching(/^src.a.ts:2/) });
  expect(expand(folder, "scr").status).toBe(1);
  expect(read(folder, "out/a.ts")).toBe(before);
});

test.each([
  ["src --out-dir src", "overlaps"],
  ["src --out-dir src/out", "overlaps"],
  ["src --out-dir .", "overlaps"],
  ["src --out-dir alias/out", "overlaps"],
  ["src --out-dir shared/out", "overlaps"],
  ["src --out-dir damaged", "is damaged"],
  ["src --out-dir package.json", "Cannot write"],
  ["src --watch", "need --out-dir"],
])("`expand %s` is refused", (args, reason) => {
  const folder = createProject({
    "src/a.ts": "",
    "shared/b.ts": "",
    [`damaged/${RECORD}`]: '{ "enumxOutputsVersion": 1, "files": [["../src/a.ts", ""]] }',
  });
  symlinkSync("src", join(folder, "alias"));
  symlinkSync("../shared", join(folder, "src/shared"));
  const { status, stderr } = enumx(folder, ["expand", ...args.split(" ")]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(reason)]);
  expect(readdirSync(join(folder, "src")).sort()).toEqual(["a.ts", "shared"]);
});

test("--watch follows edits, errors, new files and deletions", async () => {
  const folder = createProject({ "src/a.js": fruit('["apple"]') });
  const args = [main, "expand", "src", "--out-dir", "out", "--watch"];
  const child = spawn(process.execPath, args, { cwd: folder });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  async function until(condition) {
    for (let waited = 0; !condition() && waited < 30_000; waited += 20) await setTimeout(20);
    expect([output, condition()]).toEqual([output, true]);
  }
  try {
    await until(() => output.includes("Watching"));
    writeFiles(folder, { "src/a.js": fruit('["apple", "apple"]') });
    await until(() => output.includes("src/a.js:2"));
    writeFiles(folder, { "src/a.js": fruit("{ apple: 5 }"), "src/new/b.css": "b {}" });
    await until(() => existsSync(join(folder, "out/new/b.css")));
    await until(() => read(folder, "out/a.js").includes("apple = 5"));
    rmSync(join(folder, "src/new"), { recursive: true });
    await until(() => !existsSync(join(folder, "out/new")));
  } finally {
    child.kill();
  }
});

import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { createProject } from "../support/sandbox.js";
import { inProcess, MACROS } from "../support/command.js";

const SOURCE = `${MACROS}/**\n * Größe,\n * 大きさ\n */\nconst Größe = enumx({\n  /** Très */\n  été: \`é\n🍎\`,\n});\n`;

function list(folder, ...paths) {
  const { output, status } = inProcess(folder, "list", paths, { json: true });
  return { status, ...JSON.parse(output.slice(0, output.indexOf("\n}\n") + 2)) };
}

const filesIn = (...args) => list(...args).modules.map(({ file }) => file);
const all = (...paths) => Object.fromEntries(paths.map((path) => [path, SOURCE]));
const utf16 = (text) => Buffer.from(text, "utf16le");

describe("encodings", () => {
  test.each([
    ["a byte-order mark", `\uFEFF${SOURCE}`],
    ["CRLF", SOURCE.replaceAll("\n", "\r\n")],
    ["CR", SOURCE.replaceAll("\n", "\r")],
    ["UTF-16LE", utf16(`\uFEFF${SOURCE}`)],
    ["UTF-16BE", utf16(`\uFEFF${SOURCE}`).swap16()],
    ["UTF-16LE without a mark", utf16(SOURCE)],
    ["UTF-16BE without a mark", utf16(SOURCE).swap16()],
  ])("%s gives the clean file's result", (_, content) => {
    const { modules } = list(createProject({ "clean.ts": SOURCE, "ö ü/x y.ts": content }));
    expect(modules[0].enums[0].members).toMatchObject([
      { name: "été", value: "é\n🍎", doc: "Très" },
    ]);
    expect(modules[1]).toMatchObject({ file: "ö ü/x y.ts", enums: modules[0].enums });
  });

  test.each([
    [
      "a legacy code page",
      Buffer.from(SOURCE, "latin1"),
      { line: 3, column: 6 },
      "legacy code page",
    ],
    ["UTF-16 that is cut short", utf16(SOURCE).subarray(0, -1), { line: 10 }, "damaged UTF-16"],
    [
      "UTF-32",
      Buffer.from(Uint32Array.from(`\uFEFF${SOURCE}`, (c) => c.codePointAt(0)).buffer),
      {},
      "UTF-32",
    ],
  ])("%s is one error, and the other files are read", (_, content, place, cause) => {
    expect(list(createProject({ "bad.ts": content, "good.ts": SOURCE }))).toMatchObject({
      status: 1,
      modules: [{ file: "good.ts" }],
      problems: [{ file: "bad.ts", ...place, message: expect.stringContaining(cause) }],
    });
  });

  test("a file that has nothing to do with enums is not judged", () => {
    const folder = createProject({
      "old.js": Buffer.from("// é (", "latin1"),
      "video.ts": Buffer.alloc(9),
    });
    expect(list(folder)).toMatchObject({ status: 0, problems: [] });
  });
});

describe("the search", () => {
  const project = () =>
    createProject({
      ".git/info/exclude": "local.ts",
      ".gitignore": "\uFEFFdist/\r\n*.gen.ts\r\n/top.ts\r\n",
      "p/.gitignore": "!keep.gen.ts\n!dist/\nown.ts",
      ...all(
        "a.js",
        "a.jsx",
        "a.mts",
        "a.cjs",
        ".hidden/a.tsx",
        "a.d.ts",
        "a.md",
        "local.ts",
        "top.ts",
      ),
      ...all("dist/a.ts", "node_modules/x/a.js", "q/node_modules/a.js", "q/dist/a.ts", "q/own.ts"),
      ...all(
        "p/top.ts",
        "p/own.ts",
        "p/x.gen.ts",
        "p/keep.gen.ts",
        "p/dist/a.ts",
        "p/dist/x.gen.ts",
      ),
    });

  test("leaves out node_modules and what git ignores", () => {
    expect(filesIn(project())).toEqual([
      ...[".hidden/a.tsx", "a.cjs", "a.js", "a.jsx", "a.mts"],
      ...["p/dist/a.ts", "p/keep.gen.ts", "p/top.ts", "q/own.ts"],
    ]);
  });

  test("follows the rules of the folders above", () => {
    expect(filesIn(join(project(), "q"))).toEqual(["own.ts"]);
  });

  test("reads what is named, once", () => {
    const named = ["dist", "dist/a.ts", "node_modules/x", "top.ts"];
    expect(filesIn(project(), ...named)).toEqual(["dist/a.ts", "node_modules/x/a.js", "top.ts"]);
  });

  test("takes a linked file for the file itself, and is not led in circles", () => {
    const folder = createProject(all("a.ts"));
    symlinkSync("a.ts", join(folder, "link.ts"));
    symlinkSync("nowhere", join(folder, ".#a.ts"));
    symlinkSync(".", join(folder, "loop"), "junction");
    expect(list(folder)).toMatchObject({ status: 0, modules: [{ file: "a.ts" }] });
  });
});

test("text stays text, in the JSON and in the listing", () => {
  const odd = [
    '"\\',
    "*/",
    "</script>",
    "${x}",
    "\u2028\n",
    "\x1b[2J\x9b\u202e",
    "__proto__",
    "toString",
  ];
  const entries = odd.map(
    (text) => `/** \x1b]0;title\x07 */ { [${JSON.stringify(text)}]: ${JSON.stringify(text)} }`,
  );
  const file = "\x1b[31m'\"${a}\n.ts";
  const folder = createProject({
    [file]: `${MACROS}enumx([${entries}], { name: "\\x1bc" }); enumx(1);`,
  });

  const [listed] = list(folder).modules;
  expect(listed.file).toBe(file);
  expect(listed.enums[0].members).toMatchObject(odd.map((text) => ({ name: text, value: text })));
  for (const json of [true, false]) {
    const { output } = inProcess(folder, "list", [], { json });
    expect(output.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u2028\u202e]/u);
    expect(output).toContain(String.raw`"\u001b[2J\u009b\u202e"`);
  }
});

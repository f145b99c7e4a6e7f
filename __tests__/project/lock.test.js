import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { fuzzOptions } from "../support/fuzz.js";
import { createProject, writeFiles } from "../support/sandbox.js";
import { inProcess, MACROS, read } from "../support/command.js";

const module = (members, name = "Fruit") => `${MACROS}export const ${name} = enumx(${members});`;

/** A project whose enums have just been recorded. */
function locked(files) {
  const folder = createProject(files);
  const check = (options, paths = []) =>
    inProcess(folder, "check", paths, { lock: "enums.lock", ...options });
  const project = {
    folder,
    check,
    update: (options, paths) => check({ update: true, ...options }, paths),
    text: () => read(folder, "enums.lock"),
    edit(changes) {
      for (const [path, text] of Object.entries(changes)) {
        if (text === null) rmSync(join(folder, path));
        else writeFiles(folder, { [path]: text });
      }
      return project;
    },
  };
  expect(project.update()).toMatchObject({ status: 0 });
  return project;
}

const passes = { status: 0, output: expect.stringContaining("0 errors") };
const failsWith = (text) => ({ status: 1, output: expect.stringContaining(text) });

describe("members", () => {
  test.each([
    ["a new member", '["A", "B"]', '["A", "B", "C"]', passes],
    ["a new order", "{ A: 0, B: 1 }", "{ B: 1, A: 0 }", passes],
    ["a removal", '["A", "B"]', '["A"]', passes],
    ["a new alias", '["A"]', '["A", { B: 0 }]', passes],
    ["a wider base", '["A"], { base: "Int8" }', '["A"]', passes],
    [
      "an insertion",
      '["A", "B"]',
      '["A", "N", "B"]',
      failsWith("a.ts:2:39: error: Fruit.B changed from 1 to 2."),
    ],
    [
      "a replacement",
      '["A", "B"]',
      '["A", "C"]',
      failsWith("Fruit.C takes 1, the value of the removed Fruit.B."),
    ],
    [
      "a replacement behind an alias",
      '["A", "B", { Last: (m) => m.B }]',
      '["A", "C", { Last: (m) => m.C }]',
      failsWith("Fruit.C takes 1, the value of the removed Fruit.B."),
    ],
    [
      "a bigint for a number",
      "{ A: 1 }",
      '{ A: 1n }, { base: "Int64" }',
      failsWith("from 1 to 1n"),
    ],
    ["a string for a number", "{ A: 1 }", '{ A: "1" }', failsWith('from 1 to "1"')],
    [
      "a string for a bigint",
      '{ A: 1n }, { base: "Int64" }',
      '{ A: "1n" }',
      failsWith('from 1n to "1n"'),
    ],
    [
      "a string for Infinity",
      '{ A: 1 / 0 }, { base: "Float64" }',
      '{ A: "Infinity" }',
      failsWith('from Infinity to "Infinity"'),
    ],
    [
      "the last digit of a bigint",
      '{ A: 2n ** 100n }, { base: "Int128" }',
      '{ A: 2n ** 100n + 1n }, { base: "Int128" }',
      failsWith("376n to 1267650600228229401496703205377n"),
    ],
    [
      "a prototype name",
      '["__proto__", "constructor"]',
      '["constructor", "__proto__"]',
      failsWith("Fruit.__proto__ changed from 0 to 1"),
    ],
  ])("%s", (_, before, after, expected) => {
    expect(
      locked({ "a.ts": module(before) })
        .edit({ "a.ts": module(after) })
        .check(),
    ).toEqual(expected);
  });

  test("a removed member is remembered across updates, and may return as it was", () => {
    const project = locked({ "a.ts": module('["A", "B"]') });
    project.edit({ "a.ts": module('["A"]') }).update();
    project.edit({ "a.ts": module("{ A: 0, Z: 9 }") }).update();
    expect(project.edit({ "a.ts": module('["A", "C"]') }).check()).toEqual(
      failsWith("removed Fruit.B"),
    );
    expect(project.edit({ "a.ts": module("{ A: 0, B: 5 }") }).check()).toEqual(
      failsWith("B was 1 before"),
    );
    expect(project.edit({ "a.ts": module('["A", "B"]') }).update()).toEqual(passes);
    expect(project.text()).toContain('{ "name": "B", "value": 1 },');
  });

  test("a change is recorded only when it is accepted by name, and its old value stays reserved", () => {
    const project = locked({ "a.ts": module('["A", "B"]') });
    const before = project.text();
    project.edit({ "a.ts": module("{ A: 5, B: 6 }") });
    expect(project.update()).toEqual(failsWith("--update --accept Fruit.A"));
    expect(project.update({ accept: ["Fruit.A"] })).toEqual(failsWith("error: Fruit.B changed"));
    expect(() => project.update({ accept: ["Fruit", "Friut"] })).toThrow('"Friut" names no change');
    expect(project.text()).toBe(before);
    expect(project.update({ accept: ["Fruit.A", "Fruit.B"] })).toEqual(passes);
    expect(project.check()).toEqual(passes);
    expect(project.edit({ "a.ts": module("{ A: 5, B: 6, C: 0 }") }).check()).toEqual(
      failsWith("C takes 0"),
    );
  });

  test("in any history that passes, a name keeps its value and a value its meaning", () => {
    const version = fc.dictionary(fc.constantFrom(..."ABCD"), fc.nat(4), { maxKeys: 3 });
    const history = fc.array(fc.tuple(version, fc.constantFrom("a.ts", "b.ts")), { maxLength: 6 });
    const project = locked({ "a.ts": "", "b.ts": "" });
    const property = fc.property(history, (versions) => {
      project.edit({ "enums.lock": null, "a.ts": "", "b.ts": "" }).update();
      const ever = new Map();
      let last = {};
      for (const [members, file] of versions) {
        project.edit({ "a.ts": "", "b.ts": "", [file]: module(JSON.stringify(members)) });
        const entries = Object.entries(members);
        const areKept = (holders, value) =>
          holders.every(([name, v]) => v !== value || (name in last && name in members));
        const isSound = entries.every(([name, value]) =>
          ever.has(name)
            ? ever.get(name) === value && (name in last || areKept(Object.entries(last), value))
            : areKept([...ever], value),
        );
        expect(project.update().status).toBe(isSound ? 0 : 1);
        if (!isSound) continue;
        for (const [name, value] of entries) ever.set(name, value);
        last = members;
      }
    });
    fc.assert(property, fuzzOptions(30));
  });
});

describe("enums", () => {
  const ON_OFF = module('["On", "Off"]', "Status");
  const OFF_ON = module('["Off", "On"]', "Status");
  const packages = { "p/package.json": "{}", "q/package.json": "{}" };
  const twins = (...members) =>
    MACROS + members.map((m) => `{ const E = enumx(${m}); }`).join("\n");

  test.each([
    ["a move", { "a.ts": ON_OFF }, { "a.ts": null, "b.ts": ON_OFF }, passes],
    [
      "a move to another package",
      { ...packages, "p/a.ts": ON_OFF },
      { "p/a.ts": null, "q/b.ts": ON_OFF },
      passes,
    ],
    [
      "a move with a change",
      { "a.ts": ON_OFF },
      { "a.ts": "", "b.ts": OFF_ON },
      failsWith("As Status of a.ts: Status.Off changed"),
    ],
    [
      "a move with all members replaced",
      { "a.ts": ON_OFF },
      { "a.ts": null, "b.ts": module('["X"]', "Status") },
      failsWith("X takes 0"),
    ],
    [
      "a rename with a change",
      { "a.ts": ON_OFF },
      { "a.ts": module('["Off", "On"]', "State") },
      failsWith("As Status of a.ts"),
    ],
    [
      "decomposed accents",
      { "a.ts": module('["\u00e9"]', "\u00c9") },
      { "a.ts": module('["e\u0301"]', "E\u0301") },
      failsWith("takes 0"),
    ],
    ["a new namesake", { "a.ts": ON_OFF }, { "b.ts": OFF_ON }, passes],
    [
      "namesakes that trade values",
      { "a.ts": ON_OFF, "b.ts": OFF_ON },
      { "a.ts": OFF_ON, "b.ts": ON_OFF },
      failsWith("4 errors"),
    ],
    [
      "one namesake that moves",
      { "a.ts": ON_OFF, "b.ts": OFF_ON },
      { "b.ts": null, "0.ts": OFF_ON },
      passes,
    ],
    [
      "namesakes that move with their folder",
      { "x/a.ts": ON_OFF, "x/b.ts": OFF_ON },
      { "x/a.ts": null, "x/b.ts": null, "y/a.ts": ON_OFF, "y/b.ts": OFF_ON },
      passes,
    ],
    [
      "namesakes that move inside their packages",
      { ...packages, "p/a.ts": ON_OFF, "q/b.ts": OFF_ON },
      { "p/a.ts": null, "q/b.ts": null, "p/b.ts": ON_OFF, "q/a.ts": OFF_ON },
      passes,
    ],
    [
      "namesakes that cannot be told apart",
      { "a.ts": ON_OFF, "b.ts": OFF_ON },
      { "a.ts": null, "b.ts": null, "c.ts": ON_OFF, "d.ts": OFF_ON },
      failsWith("may have moved from a.ts to c.ts:2, or"),
    ],
    [
      "a changed move beside a true copy",
      { "a.ts": ON_OFF },
      { "a.ts": null, "b.ts": ON_OFF, "c.ts": OFF_ON },
      failsWith("may have moved"),
    ],
    [
      "an unrelated namesake in another package",
      { ...packages, "p/a.ts": ON_OFF },
      { "p/a.ts": null, "q/a.ts": module('["X"]', "Status") },
      passes,
    ],
    [
      "namesakes in one file that trade values",
      { "a.ts": twins('["A", "B"]', '["B", "A"]') },
      { "a.ts": twins('["B", "A"]', '["A", "B"]') },
      failsWith("4 errors"),
    ],
    [
      "a new namesake in one file",
      { "a.ts": twins('["A"]', '["B"]') },
      { "a.ts": twins('["C"]', '["A"]', '["B"]') },
      passes,
    ],
    [
      "an enum named __proto__",
      { "a.ts": module('["A"]', "__proto__") },
      { "a.ts": module("{ A: 1 }", "__proto__") },
      failsWith("__proto__.A changed"),
    ],
  ])("%s", (_, before, changes, expected) => {
    expect(locked(before).edit(changes).check()).toEqual(expected);
  });

  test("a removed enum is remembered", () => {
    const project = locked({ "a.ts": ON_OFF }).edit({ "a.ts": null });
    expect(project.update().output).toContain("warning: Status is no longer in a.ts.");
    expect(project.check().output).toContain("0 warnings");
    expect(project.edit({ "b.ts": OFF_ON }).check()).toEqual(failsWith("Status.On was 0 before"));
    project.edit({ "b.ts": module('["Off", "On"]', "State") });
    expect(project.check()).toEqual(failsWith("As Status of a.ts"));
  });

  test("an update of some paths leaves every other record alone", () => {
    const project = locked({
      "x/a.ts": ON_OFF,
      "y/b.ts": module('["A"]'),
      "y/c.ts": module('["C"]', "C"),
    });
    const before = project.text();
    project.edit({ "y/b.ts": module('["B", "A"]'), "y/c.ts": null });
    expect(project.update({}, ["x"])).toEqual(passes);
    expect(project.text()).toBe(before);
  });

  test("moves into and out of the given paths are followed", () => {
    const project = locked({ "x/a.ts": ON_OFF, "y/b.ts": "" }).edit({
      "x/a.ts": "",
      "y/b.ts": OFF_ON,
    });
    expect(project.check({}, ["x"])).toEqual(failsWith("y/b.ts:2:30: error"));
    expect(project.check({}, ["y"])).toEqual(failsWith("y/b.ts:2:30: error"));
  });

  test("an enum that moved elsewhere is not taken for a new namesake in the given paths", () => {
    const project = locked({ ...packages, "p/a.ts": ON_OFF });
    project.edit({ "p/a.ts": null, "p/b.ts": ON_OFF, "q/a.ts": OFF_ON });
    expect(project.update({}, ["q"])).toEqual(passes);
    expect(project.update()).toEqual(passes);
    expect(project.text()).not.toContain("removed");
  });

  test.each([
    ["a syntax error", `${ON_OFF} (`],
    ["an expansion error", module('["On", "On"]', "Status")],
    ["a legacy code page", Buffer.from(`${ON_OFF} // é`, "latin1")],
  ])("a file with %s stops an update", (_, text) => {
    const project = locked({ "a.ts": ON_OFF });
    const before = project.text();
    const { status, output } = project.edit({ "a.ts": text, "b.ts": module('["A"]') }).update();
    expect([status, project.text()]).toEqual([1, before]);
    expect(output).toContain("1 error, 0 warnings");
  });
});

describe("the file", () => {
  const SOURCES = {
    "src dir/a.ts": module(
      '{ é: "é", b: "\\u001b[2J\\u009b\\u2028</script>", Z: "\\"\\\\", 10: "\\ud800", 9: "" }',
    ),
  };

  test("has one member a line, by code unit, and keeps text as text", () => {
    const project = locked(SOURCES);
    expect(project.text()).toBe(String.raw`{
  "enumxLockVersion": 1,
  "enums": [
    {
      "name": "Fruit",
      "file": "src dir/a.ts",
      "members": [
        { "name": "10", "value": "\ud800" },
        { "name": "9", "value": "" },
        { "name": "Z", "value": "\"\\" },
        { "name": "b", "value": "\u001b[2J\u009b\u2028\u003c/script>" },
        { "name": "${"é"}", "value": "${"é"}" }
      ]
    }
  ]
}
`);
    expect(readdirSync(project.folder).filter((name) => name.includes("lock"))).toEqual([
      "enums.lock",
    ]);
  });

  test.each([
    ["a byte-order mark", (text) => `\uFEFF${text}`],
    ["CRLF and tabs", (text) => text.replaceAll("\n", "\r\n").replaceAll("  ", "\t")],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["Windows separators", (text) => text.replace("dir/a", "dir\\\\a")],
  ])("may have %s", (_, change) => {
    const project = locked(SOURCES);
    project.edit({ "enums.lock": change(project.text()) });
    expect(project.update().output).toContain("enums.lock is up to date.");
  });

  test.each([
    ["empty", () => "", "it is empty"],
    ["cut short", (text) => text.slice(0, 99), "it is not JSON"],
    [
      "newer",
      (text) => text.replace(": 1,", ': 2, "more": [],'),
      "format version 2, and this enumx reads version 1",
    ],
    ["another tool's", () => '{ "lockfileVersion": 3 }', "no enumx lock file"],
    ["in conflict", (text) => `<<<<<<< HEAD\n${text}`, "merge conflict"],
    ["in a legacy code page", (text) => Buffer.from(text, "latin1"), "legacy code page"],
    [
      "given an unknown field",
      (text) => text.replace('"value"', '"note": 1, "value"'),
      'members[0] has the unknown field "note"',
    ],
    [
      "given a bad bigint",
      (text) => text.replace('""', '{ "bigint": "0x1" }'),
      "members[1].value is no member value",
    ],
    [
      "given an inexact number",
      (text) => text.replace('""', "1e999"),
      "members[1].value is no member value",
    ],
    ["given a member twice", (text) => text.replace('"9"', '"Z"'), 'has the member "Z" twice'],
  ])("is refused and left as it was when %s", (_, change, message) => {
    const project = locked(SOURCES);
    const bytes = Buffer.from(change(project.text()));
    expect(() => project.edit({ "enums.lock": bytes }).update()).toThrow(message);
    expect(readFileSync(join(project.folder, "enums.lock")).equals(bytes)).toBe(true);
  });
});

import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { fuzzOptions } from "../support/fuzz.js";
import { createProject, packageRoot, writeFiles } from "../support/sandbox.js";
import { enumx, inProcess, MACROS, read } from "../support/command.js";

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
    ["a base that is spelled out", '["A"]', '["A"], { base: "Int32" }', passes],
    ["the first member of an empty enum", "[]", '{ A: "a" }', passes],
    [
      "a wider base",
      '["A"], { base: "UInt8" }',
      '["A"], { base: "UInt16" }',
      failsWith("a.ts:2:22: error: The base of Fruit changed from UInt8 to UInt16."),
    ],
    ["another sign", '["A"]', '["A"], { base: "UInt32" }', failsWith("from Int32 to UInt32")],
    [
      "an insertion that takes the next value",
      "[{ Draft: 1 }, { Live: 2 }]",
      '[{ Draft: 1 }, "Review", { Live: 2 }]',
      failsWith("A stored 2 reads as Fruit.Review, where the lock has Fruit.Live."),
    ],
    [
      "aliases that trade places",
      "{ A: 0, B: 0 }",
      "{ B: 0, A: 0 }",
      failsWith("0 reads as Fruit.B"),
    ],
    [
      "a removal that leaves an alias",
      "{ A: 0, B: 0 }",
      "{ B: 0 }",
      failsWith("0 reads as Fruit.B"),
    ],
    ["the removal of an alias", "{ A: 0, B: 0 }", "{ A: 0 }", passes],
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

  test.each([
    ["A, B = 0", "A, C = 0, B = 0", passes],
    ['A = "a"', 'A = "a", B = "a"', passes],
    ["A", "A, B = 0", failsWith("E[0] gives E.B, where the lock has E.A.")],
    ["A, B = 0", "A", failsWith("E[0] gives E.A, where the lock has E.B.")],
    ["A", "A, B = 0.5", failsWith("from Int32 to Float64")],
  ])("a declaration of %s becomes %s", (before, after, expected) => {
    const files = (members) => ({ "a.ts": `${MACROS}enum E { ${members} } enumx(E);` });
    expect(locked(files(before)).edit(files(after)).check()).toEqual(expected);
  });

  test("a new base is accepted apart from the members", () => {
    const project = locked({ "a.ts": module('["A"]') });
    project.edit({ "a.ts": module('{ A: 1 }, { base: "Int8" }') });
    expect(project.update({ accept: ["Fruit.A"] })).toEqual(failsWith("--accept Fruit:base"));
    expect(project.update({ accept: ["Fruit:base"] })).toEqual(failsWith("--accept Fruit.A"));
    expect(project.update({ accept: ["Fruit:base", "Fruit.A"] })).toEqual(passes);
    expect(project.check().output).toContain("is up to date");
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
    expect(project.text()).toContain('"name": "B", "value": 1 },');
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
      const readAs = new Map();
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
        const firstNames = new Map(entries.toReversed().map(([name, value]) => [value, name]));
        const readsAlike = [...firstNames].every(
          ([value, name]) => (readAs.get(value) ?? name) === name,
        );
        expect(project.update().status).toBe(isSound && readsAlike ? 0 : 1);
        if (!isSound || !readsAlike) continue;
        for (const [value, name] of firstNames) readAs.set(value, name);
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
  "enumxLockVersion": 3,
  "enums": [
    { "id": "Fruit-9d2a12", "name": "Fruit", "file": "src dir/a.ts", "base": "String", "members": [
      { "of": "Fruit-9d2a12", "name": "10", "value": "\ud800" },
      { "of": "Fruit-9d2a12", "name": "9", "value": "" },
      { "of": "Fruit-9d2a12", "name": "Z", "value": "\"\\" },
      { "of": "Fruit-9d2a12", "name": "b", "value": "\u001b[2J\u009b\u2028\u003c/script>" },
      { "of": "Fruit-9d2a12", "name": "${"é"}", "value": "${"é"}" }
    ], "end": "Fruit-9d2a12" }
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
      (text) => text.replace(": 3,", ': 4, "more": [],'),
      "format version 4, and this enumx reads up to version 3",
    ],
    ["another tool's", () => '{ "lockfileVersion": 3 }', "no enumx lock file"],
    ["half resolved", (text) => `<<<<<<< HEAD\n${text}`, "do not pair up"],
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
    [
      "given a line of another enum",
      (text) => text.replace('"of": "Fruit', '"of": "Nut'),
      'enums[0].members[0] belongs to "Nut-',
    ],
    ["given an unknown base", (text) => text.replace("String", "Text"), "base is no base type"],
    [
      "given bad bits",
      (text) => text.replace('"value"', '"sharedBits": "3", "value"'),
      "sharedBits is not hexadecimal",
    ],
  ])("is refused and left as it was when %s", (_, change, message) => {
    const project = locked(SOURCES);
    const bytes = Buffer.from(change(project.text()));
    expect(() => project.edit({ "enums.lock": bytes }).update()).toThrow(message);
    expect(readFileSync(join(project.folder, "enums.lock")).equals(bytes)).toBe(true);
  });
});

test("a file of version 1, as release 0.1.0 wrote it, guards as it did and is converted whole", () => {
  const folder = createProject();
  cpSync(join(packageRoot, "fixtures/lock-1"), folder, { recursive: true });
  const check = (...more) => enumx(folder, ["check", "--lock", "enums.lock", ...more]);
  const [before, source] = [read(folder, "enums.lock"), read(folder, "src/status.ts")];
  expect(check()).toMatchObject({ status: 0, stdout: expect.stringContaining("Convert it") });

  const broken = source.replace("{ Live: 2 }", '"Review", { Live: 2 }, { Back: 9 }');
  writeFiles(folder, { "src/status.ts": broken });
  expect(check("--update").stdout).toMatch(/2 reads as Status.Review[^]*the removed Status.Gone/);
  expect(read(folder, "enums.lock")).toBe(before);

  writeFiles(folder, { "src/status.ts": source });
  expect(check("--update").status).toBe(0);
  const after = JSON.parse(read(folder, "enums.lock"));
  expect(after).toMatchObject({ ...JSON.parse(before), enumxLockVersion: 3 });
  expect(after.enums.map(({ base }) => base)).toEqual([
    "Int128",
    "Float64",
    undefined,
    "Int32",
    "UInt8",
  ]);
  expect(after.enums[4].members).toContainEqual({
    of: after.enums[4].id,
    name: "Published",
    value: 2,
    aliasOf: "Live",
  });
});

test("a file of version 2, as commit 692cce1 wrote it, guards its history and is converted whole", () => {
  const folder = createProject();
  cpSync(join(packageRoot, "fixtures/lock-2"), folder, { recursive: true });
  const check = (...more) => enumx(folder, ["check", "--lock", "enums.lock", ...more]);
  const [before, source] = [read(folder, "enums.lock"), read(folder, "src/status.ts")];
  expect(check()).toMatchObject({ status: 0, stdout: expect.stringContaining("Convert it") });

  const broken = source
    .replace("Live: 2, Published: 2", "Published: 2, Live: 2, Back: 9, Reused: 4, Hidden: 7")
    .replace("Write: 2, Read: 1", "Read: 1, Write: 2, Run: 4")
    .replace("Half = 0.5,", "Middle = 0.5, Half = 0.5,")
    .replace("\n  Middle = 0.5,\n", "\n");
  writeFiles(folder, {
    "src/status.ts": `${broken}export const Old = enumx(["Twice"]);`,
    "src/gates.ts": read(folder, "src/gates.ts").replace('"x"', '"x", "z"'),
  });
  const { status, stdout } = check("--update");
  expect(status).toBe(1);
  for (const finding of [
    "A stored 2 reads as Status.Published",
    "the removed Status.Gone",
    "Status.Reused takes 4",
    "Status.Hidden was 3 before it was removed",
    'reads as "Read | Write"',
    "the removed Perm.Exec",
    "Limit[0.5] gives Limit.Half",
    "the removed Old.Once",
    "the removed Op.y",
  ])
    expect(stdout).toContain(finding);

  cpSync(join(packageRoot, "fixtures/lock-2"), folder, { recursive: true });
  writeFiles(folder, { "src/status.ts": source.replace("Moved: 5", "Moved: 5, New: 6") });
  expect(check("--update").status).toBe(0);
  const converted = before
    .replace('Version": 2', 'Version": 3')
    .replaceAll(', "first": true', "")
    .replace('"Middle", "value": 0.5', '$&, "aliasOf": "Half"')
    .replace('"Hidden", "value": 3', '$&, "aliasOf": "Archived"')
    .replace('"Published", "value": 2', '$&, "aliasOf": "Live"')
    .replace('"Edit", "value": 3', '$&, "sharedBits": "0x3"');
  const after = read(folder, "enums.lock").replace(/.*"New".*\n/, "");
  const withoutIds = (key, value) => (["id", "of", "end"].includes(key) ? undefined : value);
  expect(JSON.parse(after, withoutIds)).toEqual(JSON.parse(converted));
});

describe("flags", () => {
  const flags = (members, macro = "flagEnum") => ({
    "a.ts": `import { ${macro} } from "enumx/macro";\nconst P = ${macro}(${members});`,
  });
  const RW = '["R", "W"]';

  test.each([
    [RW, '["R", "W", "X"]', passes],
    [RW, "[{ X: 4 }, { R: 1 }, { W: 2 }]", passes],
    [RW, '["R"]', passes],
    [RW, '["R", "W", "X", { WX: 6 }]', passes],
    [RW, "{ W: 2, R: 1 }", failsWith('reads as "W | R", where the lock has "R | W"')],
    [RW, '["R", "W", { Both: 3 }]', failsWith("A stored 3 reads as P.Both")],
    [RW, '[{ None: 0 }, "R", "W"]', failsWith("A stored 0 reads as P.None")],
    ['["R", "W", { Both: 3 }]', RW, failsWith("where the lock has P.Both")],
    ["{ Mask: 3 }", "{ Mask: 3, Low: 1 }", failsWith("A stored 1 reads as P.Low")],
    [RW, '["R", { Mask: 6 }]', failsWith("takes the bits 0x2")],
    [
      '{ R: 1, Top: 2 ** 31 }, { base: "UInt32" }',
      '{ Top: 2 ** 31, R: 1 }, { base: "UInt32" }',
      failsWith("--accept P:flags"),
    ],
    [
      `${RW}, { base: "UInt64" }`,
      '["R", "W", { Both: 3n }], { base: "UInt64" }',
      failsWith("A stored 3n"),
    ],
  ])("%s becomes %s", (before, after, expected) => {
    const project = locked(flags(before)).edit(flags(after));
    expect(project.check()).toEqual(expected);
    expect(project.update({ accept: expected === passes ? [] : ["P"] })).toEqual(passes);
    expect(project.check().output).toContain("is up to date");
  });

  test("a removed flag must return to its place among the flags that it was stored with", () => {
    const project = locked(flags("{ R: 1, W: 2 }"));
    expect(project.edit(flags("{ W: 2 }")).update()).toEqual(passes);
    expect(project.edit(flags("{ X: 4, W: 2 }")).update()).toEqual(passes);
    expect(project.text()).toContain('"flags": ["X", "W"], "earlierFlags": [["R", "W"]]');
    for (const members of ["{ R: 1, X: 4, W: 2 }", "{ X: 4, R: 1, W: 2 }"])
      expect(project.edit(flags(members)).check()).toEqual(passes);
    expect(project.edit(flags("{ X: 4, W: 2, R: 1 }")).check()).toEqual(
      failsWith('reads as "W | R", where the lock has "R | W"'),
    );
    expect(project.update({ accept: ["P:flags"] })).toEqual(passes);
    expect(project.text()).not.toContain("earlierFlags");
  });

  test("an enum may become one of flags, but not the other way round", () => {
    const project = locked(flags("{ R: 1, W: 2 }", "enumx")).edit(flags(RW));
    expect(project.update()).toEqual(passes);
    expect(project.text()).toContain('"flags": ["R", "W"]');
    expect(inProcess(project.folder, "list", []).output).toContain("P: flagEnum, Int32");
    expect(project.edit(flags("{ R: 1, W: 2 }", "enumx")).check()).toEqual(
      failsWith("no longer an enum of flags"),
    );
  });
});

import { cpSync } from "node:fs";
import { join } from "node:path";
import { enumx, MACROS } from "../support/command.js";
import { createRepository, resolve } from "../support/git.js";
import { packageRoot } from "../support/sandbox.js";

const repository = createRepository();
const { check, read, write } = repository;
const update = (...accept) => check({ update: true, accept });

const op = (members, macro = "enumx", name = "Op") => ({
  "op.ts": `import { ${macro} } from "enumx/macro";\nexport const ${name} = ${macro}(${members});\n`,
});
const flags = (members) => op(members, "flagEnum");
const passes = { status: 0, output: expect.stringContaining("0 errors") };
const failsWith = (text) => ({ status: 1, output: expect.stringContaining(text) });

/** Each branch is a list of versions of the files, which are locked in turn. Gives whether the lock is in conflict. */
function merge(base, ours, theirs, resolved, config) {
  const steps = [base, ours, theirs].map((versions) => () => {
    for (const files of [versions].flat()) {
      write(files);
      expect(update()).toEqual(passes);
    }
  });
  const output = repository.merge(steps, config);
  write(resolved);
  return output.includes("conflict in enums.lock");
}

describe("a lock that git merges cleanly", () => {
  const BASE = "Add: 0, Mul: 1, Neg: 2, Sub: 3";
  const ops = (more) => op(`{ ${BASE}, ${more} }`);

  test("fails if two names got one value, until one has another and is accepted", () => {
    expect(merge(ops(""), ops("Div: 5"), ops("Pow: 5"), ops("Div: 5, Pow: 5"))).toBe(false);
    const clash = "Branches that were merged gave 5 to both Op.Div and Op.Pow.";
    expect(check()).toEqual(failsWith(`${clash} Give Op.Pow an unused value.\n`));
    expect(update("Op", "Op.Pow")).toEqual(failsWith(clash));
    write(ops("Div: 5, Pow: 6"));
    expect(check()).toEqual(failsWith("holds Op.Pow as 5, then run --update --accept Op.Pow"));
    expect(update("Op.Pow")).toEqual(passes);
    expect(read()).toContain('"name": "Pow", "value": 5, "aliasOf": "Div", "removed": true }');
    expect(check({ frozen: true })).toEqual(passes);
  });

  test("tells an alias from a clash, and makes one of the other only when told to", () => {
    merge(ops(""), ops("Div: 5, By: 5"), ops("Pow: 5"), ops("Div: 5, By: 5, Pow: 5"));
    expect(check().output).toMatch(/both Op.Div and Op.Pow[^]*: 1 error/);
    expect(update("Op:aliases")).toEqual(passes);
    expect(check({ frozen: true })).toEqual(passes);
  });

  test("is up to date if both branches added an alias of one member", () => {
    expect(merge(ops(""), ops("Both: 0"), ops("Plus: 0"), ops("Both: 0, Plus: 0"))).toBe(false);
    expect(check({ frozen: true })).toEqual(passes);
  });

  test("keeps a value that one branch added and removed from the other", () => {
    merge(ops(""), [ops("Div: 5"), ops("")], ops("Pow: 5"), ops("Pow: 5"));
    expect(check()).toEqual(failsWith("gave 5 to both Op.Pow and Op.Div."));
  });

  test("fails if a flag has a bit of the other branch's mask", () => {
    const [base, both] = ["M: 1, N: 2", "M: 1, N: 2, A: 12, X: 4"];
    merge(
      ...[base, `${base}, A: 12`, `${base}, X: 4`, both].map((members) => flags(`{ ${members} }`)),
    );
    expect(update()).toEqual(
      failsWith("the same bits to Op.A (12) and Op.X (4). Give Op.X unused bits."),
    );
  });

  test("keeps a new member out of the record of a similar enum that the other branch added", () => {
    const copy = { "copy.ts": op("{ D: 0, I: 1, N: 2 }", "enumx", "Other")["op.ts"] };
    const [base, ours, theirs, both] = ["", "A: 3", "K: 3", "A: 3, K: 3"].map((more) =>
      op(`{ D: 0, I: 1, N: 2, ${more} }`),
    );
    expect(merge(base, { ...ours, ...copy }, theirs, both)).toBe(false);
    expect(check()).toEqual(failsWith("gave 3 to both Op.A and Op.K."));
  });

  test("warns of what changes if one of two similar enums takes the other's place", () => {
    const tint = { "tint.ts": op('["G", "R"]', "enumx", "Tint")["op.ts"] };
    const colour = { "colour.ts": op('["R", "G"]', "enumx", "Colour")["op.ts"] };
    expect(merge(ops(""), tint, colour, { "colour.ts": "" })).toBe(false);
    expect(update()).toEqual({
      status: 0,
      output: expect.stringContaining(
        "If Tint of tint.ts takes its place, migrate its data: Tint.G changed from 1 to 0.",
      ),
    });
  });

  test("holds an enum to two records that came to have its name and file", () => {
    const named = (members, name) => ({ "t.ts": op(members, "enumx", name)["op.ts"] });
    const ours = named('["G", "R", "B"]', "Tint");
    const theirs = ["Colour", "Tint"].map((name) => named('["R", "G"]', name));
    expect(merge(ops(""), ours, theirs, ours)).toBe(false);
    expect(update()).toEqual(failsWith("Tint.G changed from 1 to 0."));
  });

  test("of version 2 fails too, though its aliases pass", () => {
    merge(ops(""), ops("Div: 5"), ops("Pow: 5"), ops("Div: 5, Pow: 5"));
    const text = read().replace('Version": 3', 'Version": 2');
    write({ "enums.lock": text });
    expect(check()).toEqual(failsWith("both Op.Div and Op.Pow"));
    write({ "enums.lock": text.replace('"Div", "value": 5', '$&, "first": true') });
    expect(check()).toEqual(passes);
  });
});

describe("a lock in conflict", () => {
  test.each([
    ["merge", false],
    ["diff3", true],
    ["zdiff3", false],
  ])("in the %s style is joined, with the history of both sides (CRLF: %s)", (style, crlf) => {
    const ours = [op("{ A: 0, B: 1, C: 2 }"), op("{ A: 0, B: 1 }")];
    const theirs = [op("{ A: 0, D: 3, E: 4 }"), op("{ A: 0, D: 3 }")];
    const config = [`merge.conflictStyle=${style}`, `core.autocrlf=${crlf}`];
    expect(merge(op("{ A: 0 }"), ours, theirs, op("{ A: 0, B: 1, D: 3, F: 4 }"), config)).toBe(
      true,
    );
    const before = read();
    expect([before.includes("|||||||"), before.includes("\r\n")]).toEqual([
      style !== "merge",
      crlf,
    ]);
    expect(() => check({ frozen: true })).toThrow("with: enumx check --lock enums.lock --update");
    expect(update()).toEqual(failsWith("Op.F takes 4, the value of the removed Op.E."));
    expect(read()).toBe(before);
    write(op("{ A: 0, B: 1, D: 3 }"));
    expect(update()).toEqual(passes);
    const [{ id: of, members }] = JSON.parse(read()).enums;
    expect(members).toEqual([
      { of, name: "A", value: 0 },
      { of, name: "B", value: 1 },
      { of, name: "C", value: 2, removed: true },
      { of, name: "D", value: 3 },
      { of, name: "E", value: 4, removed: true },
    ]);
  });

  test("does not tell the second of two appended members to take its value again", () => {
    merge(...['["A"]', '["A", "B"]', '["A", "C"]', '["A", "B", "C"]'].map((list) => op(list)));
    expect(update().output).toContain(
      "gave 1 to both Op.B and Op.C. Migrate any data that holds Op.C as 1, then run --update --accept Op.C\n",
    );
    expect(update("Op.C")).toEqual(passes);
    write(op('["A", "B", { C: 1 }]'));
    expect(check()).toEqual(failsWith("Op.C changed from 2 to 1. Give it 2 again.\n"));
  });

  test("fails if one name got two values", () => {
    merge(op("{ A: 0 }"), op("{ A: 0, B: 1 }"), op("{ A: 0, B: 2 }"), op("{ A: 0, B: 2 }"));
    expect(update()).toEqual(
      failsWith("gave Op.B both 1 and 2. Migrate any data that holds Op.B as 1"),
    );
  });

  test("does not let the acceptance of one clash hide another", () => {
    merge(
      ...["A: 0", "A: 0, P: 1, B: 2", "A: 0, P: 2", "A: 0, B: 2, P: 2"].map((members) =>
        op(`{ ${members} }`),
      ),
    );
    expect(update("Op")).toEqual(failsWith("gave 2 to both Op.B and Op.P."));
  });

  test("holds an enum that both branches created to both bases", () => {
    const narrow = op('["A"], { base: "UInt8" }');
    expect(merge([], narrow, op('["A"]'), narrow)).toBe(true);
    expect(update()).toEqual(failsWith("from Int32 to UInt8"));
  });

  test("holds flags to the order of each side, and to no order between the sides", () => {
    merge(...["{ R: 1 }", "{ R: 1, W: 2 }", "{ R: 1, X: 4 }", "{ X: 4, R: 1, W: 2 }"].map(flags));
    expect(update()).toEqual(failsWith('reads as "X | R"'));
    write(flags("{ R: 1, X: 4, W: 2 }"));
    expect(update()).toEqual(passes);
  });

  test("follows an enum that one branch renamed while the other added to it", () => {
    const others = {
      "others.ts": `${MACROS}export const P = enumx(["a", "b", "c", "d"]), Q = enumx(["e", "f", "g"]);`,
    };
    const renamed = (members) => op(members, "enumx", "Z");
    expect(
      merge(
        { ...others, ...op('["A", "B"]') },
        renamed('["A", "B", "C"]'),
        op('["A", "B", "D"]'),
        renamed('["A", "B", "C", "D"]'),
      ),
    ).toBe(true);
    expect(update()).toEqual(failsWith("gave 2 to both Z.C and Z.D."));
    expect(update("Z.D")).toEqual(passes);
    expect(JSON.parse(read()).enums.map(({ name }) => name)).toEqual(["Z", "P", "Q"]);
  });

  test("does not mix up two enums when a rename would sort one past the other", () => {
    const two = (name, members) => ({
      "op.ts": `${MACROS}export const ${name} = enumx(["a"]);\n\nexport const D = enumx(${members});`,
    });
    merge(
      two("B", '["d"]'),
      two("E", '["d", "x"]'),
      two("B", '["d", "y"]'),
      two("E", '["d", "x", "y"]'),
    );
    expect(update().output).toMatch(/gave 1 to both D.x and D.y[^]*: 1 error/);
    expect(update("D.y")).toEqual(passes);
    expect(JSON.parse(read()).enums[0]).toMatchObject({
      name: "E",
      id: expect.stringMatching(/^B-/),
      members: [{ name: "a" }],
    });
    expect(check({ frozen: true })).toEqual(passes);
  });

  test("joins the records of an enum that each branch gave another name", () => {
    const [ours, theirs] = [op('["A", "B"]', "enumx", "X"), op('["A", "C"]', "enumx", "Y")];
    merge(op('["A"]'), ours, theirs, op('["A", "B", "C"]', "enumx", "X"));
    expect(update()).toEqual(failsWith("gave 1 to both X.B and X.C."));
  });

  describe("whose sides give one name to different enums", () => {
    const two = (first, second, more = "") => ({
      "op.ts": `${MACROS}export const ${first} = enumx({ X: 0, ${more} }), ${second} = enumx({ Y: 0, ${more} });`,
    });

    test("follows each by its id", () => {
      const ours = [two("P", "R"), two("Q", "R", "A: 1")];
      expect(merge(two("P", "Q"), ours, two("P", "Q", "B: 1"), two("Q", "R", "A: 1"))).toBe(true);
      expect(update().output).toMatch(/both Q.A and Q.B[^]*both R.A and R.B[^]*: 2 errors/);
    });

    test("follows one that ours moved and theirs renamed, though its old name is reused", () => {
      const files = (a, b) => ({ "a.ts": MACROS + a, "b.ts": MACROS + b });
      const P = "export const P = enumx({ X: 0 });";
      const Q = (more = "") => `export const Q = enumx({ X: 0, ${more} });`;
      const ours = files("", P.replace("X: 0", "X: 0, Z: 2"));
      const theirs = [files(Q(), ""), files(Q(), P), files(Q("Y: 1"), P)];
      expect(merge(files(P, ""), ours, theirs, files("", Q("Y: 1, Z: 2") + P))).toBe(true);
      expect(update()).toEqual(passes);
      const names = ({ name, members }) => [name, ...members.map(({ name }) => name)].join();
      expect(JSON.parse(read()).enums.map(names).sort()).toEqual(["P,X", "Q,X,Y,Z"]);
    });

    test("is refused if they have traded names, until the user corrects the lock", () => {
      const ours = [two("P", "R"), two("Q", "R"), two("Q", "P", "A: 1")];
      merge(two("P", "Q"), ours, two("P", "Q", "B: 2"), two("Q", "P", "A: 1, B: 2"));
      expect(update).toThrow(/has P as Q-\w+, and the other as P-\w+\. Give each/);
      const corrected = read()
        .replace(/("P-\w+", "name": )"P", "file"/, '$1"Q", "file"')
        .replace(/("Q-\w+", "name": )"Q", "file"/, '$1"P", "file"');
      write({ "enums.lock": corrected });
      expect(update()).toEqual(passes);
      expect(read()).not.toContain("removed");
    });
  });

  test("is joined for a plain enum, without --all-enums", () => {
    const plain = (members) => ({ "op.ts": `export const enum Op { A = "a", ${members} }` });
    const lock = (members) => () => [
      write(plain(members)),
      check({ update: true, allEnums: true }),
    ];
    repository.merge(["", "B = 1", "C = 1"].map(lock));
    write(plain("B = 1, C"));
    expect(update()).toEqual(failsWith("gave 1 to both Op.B and Op.C."));
    expect(update("Op.C")).toEqual(passes);
  });

  test("keeps namesakes in one file apart, and the history of an enum that is gone", () => {
    const twins = (...lists) => ({
      "op.ts": MACROS + lists.map((list) => `{ const E = enumx(${list}); }\n`).join(""),
    });
    merge(
      twins("{ A: 0 }", "{ X: 0 }"),
      twins("{ A: 0, B: 1 }", "{ X: 0, Y: 2 }"),
      twins("{ A: 0, C: 2 }", "{ X: 0, Z: 1 }"),
      twins("{ A: 0, B: 1, C: 2 }"),
    );
    expect(update()).toEqual(passes);
    const names = JSON.parse(read()).enums.map(({ members }) =>
      members.map(({ name }) => name).join(""),
    );
    expect(names).toEqual(["ABC", "XYZ"]);
  });

  test("outside the given paths is joined, and its clash is kept for a later check", () => {
    const base = { ...op('["A"]'), "lib/b.ts": "" };
    merge(base, op('["A", "B"]'), op('["A", "C"]'), op('["A", "B", "C"]'));
    expect(check({ update: true }, ["lib"])).toEqual(passes);
    expect(check()).toEqual(failsWith("both Op.B and Op.C"));
  });

  test("holds the members that two new modules add to a block enum", () => {
    const adder = (name, block) => ({
      [`${name}.ts`]: `${MACROS}import { Op } from "./op.js";\naddInBlock(Op, ${block}, ["${name}"]);`,
    });
    const run = () => enumx(repository.folder, ["check", "--lock", "enums.lock", "--update"]);
    const steps = [
      op('["nop"], { blockLength: 10, numBlocks: 2 }', "blockEnum"),
      adder("x", 1),
      adder("y", 1),
    ];
    repository.merge(steps.map((files) => () => [write(files), run()]));
    write(adder("y", 2));
    expect(run().stdout).toContain(
      "y.ts:3:20: error: Branches that were merged gave 1 to both Op.x and Op.y.",
    );
  });

  test("may have a side in version 2, and a nested conflict in its base", () => {
    const lock = (version, members) =>
      `{ "enumxLockVersion": ${version}, "enums": [{ "name": "Op", "file": "op.ts", "base": "Int32", "members": [${members}] }] }`;
    const ours = lock(2, '{ "name": "A", "value": 0, "first": true }, { "name": "B", "value": 0 }');
    const theirs = lock(
      3,
      '{ "name": "A", "value": 0 }, { "name": "C", "value": 0, "aliasOf": "A" }',
    );
    merge([], [], [], op("{ A: 0, B: 0, C: 0 }"));
    const nested = "<<<<<<<<< 1\nx\n=========\ny\n>>>>>>>>> 2";
    write({
      "enums.lock": `<<<<<<< a\n${ours}\n||||||| b\n${nested}\n=======\n${theirs}\n>>>>>>> c\n`,
    });
    expect(update()).toEqual(passes);
  });

  test.each([0, 1])("keeps the aliases of version 1, which side %i has converted", (side) => {
    const members = ["A", "X", "Y"].map((name) => `{ "name": "${name}", "value": 1 }`);
    const old = `{ "name": "Op", "file": "op.ts", "members": [${members}] }`;
    merge(op("{ Y: 1, X: 1 }"), [], [], op("{ Y: 1, X: 1, A: 1 }"));
    const sides = [old, old].with(side, JSON.stringify(JSON.parse(read()).enums[0]));
    const conflict = `<<<<<<< a\n${sides.join("\n=======\n")}\n>>>>>>> b`;
    write({ "enums.lock": `{ "enumxLockVersion": 3, "enums": [\n${conflict}\n] }` });
    expect(update()).toEqual(passes);
    const aliases = JSON.parse(read()).enums[0].members.map(({ aliasOf }) => aliasOf);
    expect(aliases).toEqual(["Y", "Y", undefined]);
  });

  test("that someone resolved by keeping every line still fails", () => {
    merge(
      op("{ A: 0, Z: 9 }"),
      op("{ A: 0, B: 1, Z: 9 }"),
      op("{ A: 0, C: 1, Z: 9 }"),
      op("{ A: 0, B: 1, C: 1, Z: 9 }"),
    );
    write({ "enums.lock": resolve(read()) });
    expect(check()).toEqual(failsWith("both Op.B and Op.C"));
  });
});

test.each([
  ['["A", "B"]', '["A", "N", "B"]', "Give Op.N another value, and this one 1 again, or run"],
  ["{ A: 1 }", "{ N: 1, A: 1 }", "where the lock has Op.A. Give it an unused value.\n"],
  ["{ A: 1, B: 2 }", "{ A: 1, B: 1 }", "from 2 to 1. Give it 2 again.\n"],
  ["{ A: 1, B: 1 }", "{ A: 1, B: 2 }", "from 1 to 2. Give it 1 again, or run"],
])("the advice when %s becomes %s makes no new alias", (before, after, advice) => {
  merge(op(before), [], [], op(after));
  expect(check()).toEqual(failsWith(advice));
});

test("an enum that takes the name of an older one keeps its own history too", () => {
  const next = (members) => ({ "next.ts": op(members, "enumx", "Next")["op.ts"] });
  const versions = [{ ...op("{ Old: 9 }"), ...next('["A", "B", "C"]') }, next('["A", "B"]')];
  merge(versions, [], [], { ...op('["B", "A"]'), "next.ts": "" });
  expect(check()).toEqual(failsWith("As Next of next.ts: Op.B changed from 1 to 0."));
  write(op('["A", "B"]'));
  expect(update()).toEqual(passes);
  expect(check({ frozen: true })).toEqual(passes);
  write(op('["A", "B", "D"]'));
  expect(check()).toEqual(failsWith("Op.D takes 2, the value of the removed Op.C."));
});

test("--frozen fails whenever --update would write, and writes nothing", () => {
  merge(op('["A"]'), [], [], op('["A", "B"]'));
  const before = read();
  expect(check()).toEqual(passes);
  expect(check({ frozen: true })).toEqual(
    failsWith("enums.lock: error: The lock file lacks the latest changes."),
  );
  expect(read()).toBe(before);
  update();
  write({ "enums.lock": read().replaceAll("\n", "\r\n") });
  expect(check({ frozen: true })).toEqual(passes);

  cpSync(join(packageRoot, "fixtures/lock-2"), repository.folder, { recursive: true });
  const run = (...args) => enumx(repository.folder, ["check", "src", "--frozen", ...args]);
  expect(run("--lock", "enums.lock")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("older format"),
  });
  expect([run().status, run("--lock", "enums.lock", "--update").status]).toEqual([2, 2]);
});

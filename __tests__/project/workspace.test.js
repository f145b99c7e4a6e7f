import { spawnSync } from "node:child_process";
import { mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../support/sandbox.js";
import { copyOfWorkspace, enumx, MACROS, read } from "../support/command.js";

const GATES = "packages/gates/src/gates.ts";
const LOCK = ["--lock", "enums.lock"];

test("list shows definitions, generated exports, additions and blocks", () => {
  const { stdout, stderr, status } = enumx(copyOfWorkspace(), ["list"]);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(
    /state: exportedEnum, Int32, exported, line 3\n +queued += 1 +line 5 +\/\/ Not/,
  );
  expect(stdout).toMatch(/Huge += 18446744073709551615n/);
  expect(stdout).toContain("generated exports: queued, running, done, SIMULATOR, DEVICE");
  expect(stdout).toMatch(
    /block 2 +101 to 200 +3 of 100 used +packages\/gates\/src\/gates.ts \(3\)/,
  );
  expect(stdout).toMatch(/block 3 +201 to 300 +1 of 100 used +packages\/app\/src\/noise.ts \(1\)/);
  expect(stdout).toContain("7 empty blocks");
});

test("list on one file shows what it adds to an enum of an installed package", () => {
  const folder = copyOfWorkspace();
  writeFiles(folder, { "package.json": "{}" });
  mkdirSync(join(folder, "node_modules/@circuits"));
  symlinkSync(join(folder, "packages/ops"), join(folder, "node_modules/@circuits/ops"), "junction");
  expect(enumx(folder, ["list", GATES]).stdout).toBe(`${GATES}
  adds to Op (packages/ops/src/ops.ts:4): block 2, line 4
    x  = 101  line 6  // Flips a qubit.
    y  = 102  line 7
    z  = 103  line 8
`);
});

test("definitions gives what list --json prints, in format version 1", () => {
  const cwd = copyOfWorkspace();
  const listing = JSON.parse(enumx(cwd, ["list", "--json", "packages"]).stdout);
  const script = `import assert from "node:assert"; import { definitions } from "enumx/expand";
    assert.deepStrictEqual(definitions(["packages"]), ${JSON.stringify(listing)});`;
  const run = spawnSync(process.execPath, ["--input-type=module"], { cwd, input: script });
  expect([run.status, String(run.stderr)]).toEqual([0, ""]);

  const Op = { name: "Op", file: "packages/ops/src/ops.ts", line: 4, column: 19 };
  const [job, noise] = listing.modules;
  expect(listing).toMatchObject({ formatVersion: 1, problems: [] });
  expect(job.generatedExports[3]).toEqual({
    name: "SIMULATOR",
    enum: 1,
    kind: "member",
    line: 10,
    column: 25,
  });
  expect(job.enums[2]).toEqual({
    ...{ name: "Budget", container: [], kind: "scoped", plain: null, base: "UInt64", open: false },
    ...{ exportedAs: ["Budget"], doc: null, line: 13, column: 23 },
    ...{ unsettled: null, complete: true },
    members: [
      { name: "Small", value: { bigint: "1" }, doc: null, line: 13, column: 31 },
      { name: "Huge", value: { bigint: "18446744073709551615" }, doc: null, line: 13, column: 42 },
    ],
  });
  expect(noise).toEqual({
    ...{ file: "packages/app/src/noise.ts", module: "@circuits/app/src/noise.ts" },
    ...{ enums: [], generatedExports: [] },
    additions: [
      {
        ...{ macro: "addInBlock", target: "registry.Operation", enum: Op, block: 3 },
        ...{ unconditional: true, line: 4, column: 1 },
        members: [{ name: "dephase", value: 201, doc: null, line: 4, column: 55 }],
      },
    ],
  });
  expect(listing.blockEnums).toMatchObject([{ ...Op, blockLength: 100, numBlocks: 10 }]);
  expect(listing.blockEnums[0].blocks[2]).toEqual({
    ...{ block: 2, first: 101, last: 200, used: 3 },
    filledBy: [{ file: GATES, members: ["x", "y", "z"] }],
  });
});

describe("the committed lock file, of format version 1", () => {
  const newFields = ["id", "of", "end", "base", "last"];
  const asVersion1 = (text) => ({
    ...JSON.parse(text, (key, value) => (newFields.includes(key) ? undefined : value)),
    enumxLockVersion: 1,
  });

  test("opens, holds, and is converted by an update with nothing lost", () => {
    const folder = copyOfWorkspace();
    const before = read(folder, "enums.lock");
    const { stdout, status } = enumx(folder, ["check", ...LOCK]);
    expect(stdout).toMatch(
      /^Checked 5 enums in 7 files: 0 errors, 0 warnings.\nenums.lock holds, but has an older format/,
    );
    expect(status).toBe(0);

    enumx(folder, ["check", ...LOCK, "--update"]);
    expect(asVersion1(read(folder, "enums.lock"))).toEqual(JSON.parse(before));
    expect(enumx(folder, ["check", ...LOCK]).stdout).toContain("enums.lock is up to date.");
  });

  test("catches values that shift in a package outside the given paths", () => {
    const folder = copyOfWorkspace();
    const blocks = "packages/ops/src/blocks.ts";
    writeFiles(folder, { [blocks]: read(folder, blocks).replace('"Gates"', '"New", "Gates"') });
    const { stdout, status } = enumx(folder, ["check", "packages/ops", ...LOCK]);
    expect(stdout).toContain(`${GATES}:6:3: error: Op.x changed from 101 to 201.`);
    expect(stdout).toContain("Op.x changed from 101 to 201. Give it 101 again, or run --update");
    expect(status).toBe(1);
  });

  test("loses nothing in an update of one package, and follows a moved adder", () => {
    const folder = copyOfWorkspace();
    const before = read(folder, "enums.lock");
    writeFiles(folder, { "packages/gates/src/moved.ts": read(folder, GATES) });
    rmSync(join(folder, GATES));
    expect(enumx(folder, ["check", "packages/gates", ...LOCK, "--update"]).status).toBe(0);
    expect(asVersion1(read(folder, "enums.lock"))).toEqual(
      JSON.parse(before.replaceAll('gates.ts" }', 'moved.ts" }')),
    );
  });

  test("fails when locked values come to depend on load order", () => {
    const folder = copyOfWorkspace();
    writeFiles(folder, {
      "more.ts": `${MACROS}import { Operation } from "@circuits/ops"; addInBlock(Operation, 2, ["h"]);`,
    });
    const args = ["check", ...LOCK, "--update"];
    expect(enumx(folder, args).stdout).toContain("Op.y is locked as 102, but the source no longer");
    expect(enumx(folder, [...args, "--accept", "Op"]).status).toBe(0);
    expect(read(folder, "enums.lock")).toMatch(/"y", "value": 102, .*"removed": true/);
    expect(read(folder, "enums.lock")).not.toContain('"h"');
  });

  test.each([GATES, "moved.ts"])("does not take a broken import in %s for a removal", (file) => {
    const folder = copyOfWorkspace();
    const broken = read(folder, GATES).replace("@circuits/ops", "gone");
    rmSync(join(folder, GATES));
    writeFiles(folder, { [file]: broken });
    const { stdout, status } = enumx(folder, ["check", ...LOCK, "--update"]);
    expect(stdout).toContain("error: Op.x is locked, but Operation no longer leads to its enum.");
    expect(stdout).toContain("enums.lock was not written.");
    expect(status).toBe(1);
  });
});

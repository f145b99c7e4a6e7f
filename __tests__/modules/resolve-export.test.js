import { resolveImport, runLookupSync } from "../../build/modules/resolve-export.js";
import { Module } from "../../build/modules/module.js";
import { remember } from "../../build/modules/collections.js";
import { slowTest } from "../support/matrix.js";

function follow(files, ...paths) {
  const cache = new Map();
  const open = (file) => ({ file, record: new Module(`${file}.ts`, files[file]).record });
  const load = ({ source }) => source in files && remember(cache, source, () => open(source));
  return paths.map(([source, ...path]) => {
    const { module, ...found } = runLookupSync(resolveImport("main", { source, path }), load);
    return { file: module?.file, ...found };
  });
}

test("tells a diamond from an ambiguous name, and ends in a cycle", () => {
  const files = {
    a: "const x = 1; export { x as One, x as Two }; export default 1;",
    b: "export const One = 2;",
    alias: 'export { Two as One } from "a"; export * as all from "a";',
    diamond: 'export * from "a"; export * from "alias"; export * from "diamond";',
    clash: 'export * from "a"; export * from "b";',
    loop: 'export { Self } from "loop";',
  };
  const paths = [
    ["diamond", "One"],
    ["diamond", "all", "Two", "Key"],
    ["diamond", "all"],
    ["diamond", "default"],
    ["clash", "One"],
    ["loop", "Self"],
  ];
  expect(follow(files, ...paths)).toMatchObject([
    { file: "a", local: "x", certain: true },
    { file: "a", name: "Two", rest: ["Key"] },
    { problem: "namespace" },
    { problem: "missing" },
    { problem: "ambiguous" },
    { problem: "missing" },
  ]);
});

test("is not certain beside what it cannot read, or through an unusual import", () => {
  const files = {
    a: "export const E = 1;",
    common: "exports.E = 2;",
    external: 'export * from "a"; export * from "elsewhere";',
    mixed: 'export * from "a"; export * from "common";',
    attributes: 'export { E } from "a" with { type: "text" };',
    star: 'export * from "a" with { type: "text" };',
    deferred: 'import defer * as ns from "a"; export { ns };',
  };
  const answers = follow(
    files,
    ["external", "E"],
    ["mixed", "E"],
    ["attributes", "E"],
    ["deferred", "ns", "E"],
  );
  // An unusual import is not followed at all.
  const ends = ["a", "a", "attributes", "deferred"];
  expect(answers).toMatchObject(ends.map((file) => ({ file, certain: false })));
  expect(follow(files, ["star", "E"])).toEqual([{ problem: "unreadable" }]);
});

test("follows a chain of 10,000 files", () => {
  const links = Array.from({ length: 10_000 }, (_, i) => [i, `export * from "${i + 1}";`]);
  const files = { ...Object.fromEntries(links), 10_000: "export const E = 1;" };
  expect(follow(files, ["0", "E"])).toMatchObject([{ file: "10000", certain: true }]);
});

slowTest("gives up past its limit", () => {
  const renames = Array.from({ length: 100_001 }, (_, i) => `n${i + 1} as n${i}`);
  expect(follow({ a: `export { ${renames} } from "a";` }, ["a", "n0"])).toEqual([
    { problem: "limit" },
  ]);
});

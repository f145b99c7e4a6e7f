// Two git branches edit and lock enums at random. What a stored value means is found by running the source.
import fc from "fast-check";
import { isInstance, nameOf } from "enumx";
import { fuzzOptions } from "../support/fuzz.js";
import { createRepository, resolve } from "../support/git.js";
import { runUnexpanded } from "../support/hosts.js";
import { slowTest } from "../support/matrix.js";

const entry = (name, value) => (value === undefined ? `"${name}"` : `{ ${name}: ${value} }`);
const FORMS = {
  list: { open: "export const E = enumx([", close: "]);", entry },
  object: {
    open: "export const E = enumx({",
    close: "});",
    entry: (name, value) => `${name}: ${value}`,
    isWritten: true,
  },
  declaration: {
    open: "export enum E {",
    close: "}\nenumx(E);",
    entry: (name, value) => (value === undefined ? name : `${name} = ${value}`),
  },
  string: {
    open: "export const E = enumx({",
    close: "});",
    entry: (name, value) => `${name}: "${value}"`,
    isWritten: true,
  },
  flags: { open: "export const E = flagEnum([", close: "]);", entry },
  block: { open: "export const E = blockEnum([]);\nadd(E, [", close: "]);", entry },
};

function sourceOf(form, members) {
  const { open, close, entry } = FORMS[form];
  const lines = members.map(({ name, value }) => `  ${entry(name, value)},\n`).join("");
  return `import { add, blockEnum, enumx, flagEnum } from "enumx/macro";\n${open}\n${lines}${close}\n`;
}

/** A user who keeps both sides of a conflict deletes a name that is then there twice. */
function membersOf(source) {
  const members = [...source.matchAll(/^ {2}\W*([A-Z]\w*)\D*?(\d+)?\D*$/gm)].map(
    ([, name, value]) => ({ name, value: value && Number(value) }),
  );
  return members.filter(
    ({ name }, index) => members.findIndex((other) => other.name === name) === index,
  );
}

/** What a program can store or look up: `name of 3` is "C", and `value of C` is 3. Undefined if it does not load. */
function meaningsOf(form, members) {
  let E;
  try {
    ({ E } = runUnexpanded(sourceOf(form, members)));
  } catch {
    return undefined;
  }
  const meanings = new Map(members.map(({ name }) => [`value of ${name}`, E[name]]));
  const values = members.map(({ name }) => E[name]);
  const pairs = form === "flags" ? values.flatMap((a) => values.map((b) => a | b)) : [];
  const low = form === "flags" ? Array.from({ length: 64 }, (_, value) => value) : [];
  for (const value of [...values, ...pairs, ...low].filter((value) => isInstance(E, value))) {
    meanings.set(`name of ${value}`, nameOf(E, value));
    if (form === "declaration") meanings.set(`key of ${value}`, E[value]);
  }
  return meanings;
}

const changedIn =
  (meanings) =>
  ([key, was]) =>
    meanings.has(key) && meanings.get(key) !== was;

function edited(form, members, { kind, at, name, value, isBare }) {
  const index = at % (members.length || 1);
  const written = form === "flags" ? [1, 2, 4, 8, 16, 32, 12, 24, 48, 9][value] : value;
  const member = { name, value: isBare && !FORMS[form].isWritten ? undefined : written };
  if (kind === "remove") return members.length > 1 ? members.toSpliced(index, 1) : members;
  if (kind === "revalue") return members.with(index, { ...members[index], value: written });
  if (members.some((other) => other.name === name)) return members;
  if (kind === "rename") return members.with(index, { ...members[index], name });
  return members.toSpliced(kind === "append" ? members.length : index, 0, member);
}

const edit = fc.record({
  kind: fc.constantFrom(
    "append",
    "append",
    "append",
    "insert",
    "insert",
    "remove",
    "rename",
    "revalue",
  ),
  at: fc.nat(5),
  // These sort between the names of the base, so that git merges some locks without conflict.
  name: fc.constantFrom(..."ABFGKLPQ"),
  value: fc.oneof(fc.nat(9), fc.constantFrom(4, 5)),
  isBare: fc.boolean(),
  accepts: fc.constantFrom(false, false, false, true),
});
const branch = fc.array(edit, { minLength: 1, maxLength: 4 });
const scenario = fc.record({
  form: fc.constantFrom(...Object.keys(FORMS)),
  isBare: fc.boolean(),
  branches: fc.tuple(branch, branch),
  style: fc.constantFrom("merge", "diff3", "zdiff3"),
  crlf: fc.boolean(),
  resolution: fc.constantFrom("both", "both", "reversed", "ours", "theirs"),
  prefersAccept: fc.boolean(),
});
const RESOLUTIONS = {
  both: (ours, theirs) => ours + theirs,
  reversed: (ours, theirs) => theirs + ours,
  ours: (ours) => ours,
  theirs: (_, theirs) => theirs,
};

const repository = createRepository();
const linesOf = (lock) =>
  JSON.parse(lock).enums.flatMap(({ members }) =>
    members.map(({ name, value }) => `${name} ${value}`),
  );

/** Makes the edits that the lock allows or the user accepts, and gives what was stored meanwhile. */
function work(form, members, edits) {
  const versions = [meaningsOf(form, members)];
  const forfeited = [];
  for (const edit of edits) {
    const next = edited(form, members, edit);
    const meanings = meaningsOf(form, next);
    if (!meanings) continue;
    repository.write({ "e.ts": sourceOf(form, next) });
    if (repository.check({ update: true }).status !== 0) {
      if (!edit.accepts || repository.check({ update: true, accept: ["E"] }).status !== 0) continue;
      forfeited.push(...versions.splice(0).flatMap((version) => [...version]));
    }
    members = next;
    versions.push(meanings);
  }
  repository.write({ "e.ts": sourceOf(form, members) });
  return { versions, forfeited, lines: linesOf(repository.read()) };
}

/** Does what the first error says until none is left, and gives the members then. */
function followAdvice(form, members, prefersAccept) {
  let accept = [];
  for (let step = 0; step < 40; step++) {
    const source = sourceOf(form, members);
    repository.write({ "e.ts": source });
    let result;
    try {
      result = repository.check({ update: true, accept });
    } catch (error) {
      expect(error.message).toContain("names no change");
      accept = accept.filter((name) => !error.message.includes(`"${name}"`));
      continue;
    }
    if (result.status === 0) return members;
    const [, line, message] = /e\.ts:(\d+):\d+: error: (.*)/.exec(result.output);
    const it = membersOf(source.split("\n")[line - 1])[0]?.name;
    const meanings = meaningsOf(form, members);
    const unused = form === "flags" ? 2 ** (12 + (step % 18)) : 100 + 10 * step;
    // The other members get their values written out, so that they do not count on from the new one.
    const set = (name, changes) => {
      members = members.map((member) => ({
        ...member,
        value: member.value ?? meanings?.get(`value of ${member.name}`),
        ...(member.name === name && changes),
      }));
    };
    const offer = /(or|then) run --update --accept (\S+)/.exec(message);
    const move = /Give (?:it|E\.(\w+)) (?:an unused value|unused bits|another value)/.exec(message);
    const back = /(?:Give it|and this one) "?(\d+)"? again/.exec(message);
    const renames = message.includes("Give it another name");
    if (offer && (prefersAccept || !(move || back || renames))) accept.push(offer[2]);
    else if (renames) set(it, { name: `N${step}` });
    else if (message.includes("constant outside"))
      members = members.filter(({ name }) => name !== it);
    else if (!move && !back) throw new Error(`No advice to follow: ${message}`);
    else {
      if (move) set(move[1] ?? it, { value: unused });
      if (back) set(it, { value: Number(back[1]) });
    }
  }
  throw new Error(`The advice does not end:\n${repository.check({ update: true }).output}`);
}

slowTest(
  "a merge fails if a stored value would change its meaning, and the advice repairs it",
  () => {
    const seen = new Set();
    const property = fc.property(
      scenario,
      ({ form, isBare, branches, style, crlf, resolution, prefersAccept }) => {
        const base = [..."DIN"].map((name, index) => ({
          name,
          value:
            isBare && !FORMS[form].isWritten ? undefined : form === "flags" ? 2 ** index : index,
        }));
        const sides = [];
        const steps = [[{ kind: "append", name: "D", at: 0 }], ...branches].map(
          (edits) => () => sides.push(work(form, base, edits)),
        );
        const merge = repository.merge(steps, [
          `merge.conflictStyle=${style}`,
          `core.autocrlf=${crlf}`,
        ]);
        const members = membersOf(
          resolve(repository.read("e.ts"), RESOLUTIONS[resolution]).replaceAll("\r", ""),
        );
        const meanings = members.length > 0 && meaningsOf(form, members);
        // A source that does not load, such as a block enum with one value twice, needs no lock to fail.
        if (!meanings) return;
        repository.write({ "e.ts": sourceOf(form, members) });

        const [, ...tips] = sides;
        const hasConflict = merge.includes("conflict in enums.lock");
        if (hasConflict) expect(() => repository.check()).toThrow("--update");
        const { status, output } = repository.check({ update: hasConflict });
        const forfeited = new Set(tips.flatMap(({ forfeited }) => forfeited.map(String)));
        const changed = tips
          .flatMap(({ versions }) => versions.flatMap((version) => [...version]))
          .filter(changedIn(meanings));
        // A member that a branch removed has no value to keep, and an accepted change is meant.
        const isLive = ([key]) =>
          !key.startsWith("value") ||
          tips.every(
            ({ versions }) =>
              !versions.some((version) => version.has(key)) || versions.at(-1).has(key),
          );
        // An accepted new name of a flag also shows in its combinations with the other branch's flags.
        const renamed = tips
          .flatMap(({ forfeited }) => forfeited)
          .filter(([key, was]) => form === "flags" && key.startsWith("name") && !was.includes("|"))
          .filter(changedIn(meanings));
        const isMeant = ([key, was]) =>
          forfeited.has(String([key, was])) ||
          (key.startsWith("name") && renamed.some(([, name]) => was.split(" | ").includes(name)));
        const harmed = changed.filter((meaning) => isLive(meaning) && !isMeant(meaning));
        if (harmed.length > 0) expect({ harmed, status }).toEqual({ harmed, status: 1 });
        if (changed.length === 0 && forfeited.size === 0) expect(output).toContain(" 0 errors");
        seen.add(`${hasConflict ? "conflict" : "clean"} ${status}`);

        const repaired = meaningsOf(form, followAdvice(form, members, prefersAccept));
        // Two members may share a value only if the branches had it under one first name for both,
        // or if the user kept the old name beside the new one of an accepted rename.
        const versions = tips.flatMap(({ versions }) => versions);
        const values = [...repaired].filter(([key]) => key.startsWith("value"));
        for (const [key, value] of values) {
          const [first] = values.find(([, other]) => other === value);
          const readAs = (key) =>
            versions
              .filter((version) => version.get(key) === value)
              .map((version) => version.get(`name of ${value}`));
          const wasKept =
            meanings.get(key) === meanings.get(first) && forfeited.has(String([key, value]));
          if (key !== first && !wasKept)
            expect(readAs(key).filter((name) => readAs(first).includes(name))).not.toEqual([]);
        }
        expect(repository.check({ frozen: true }).status).toBe(0);
        expect(linesOf(repository.read())).toEqual(
          expect.arrayContaining(tips.flatMap(({ lines }) => lines)),
        );
      },
    );
    fc.assert(property, fuzzOptions(24));
    expect([...seen].sort()).toEqual(["clean 0", "clean 1", "conflict 0", "conflict 1"]);
  },
  3_600_000,
);

describe("with several similar enums", () => {
  const FILES = ["a.ts", "b.ts"];
  const NAMES = [..."CEGJMRTW"];
  const enumEdit = fc.record({
    kind: fc.constantFrom("add", "add", "add", "rename", "rename", "copy", "copy", "move", "drop"),
    at: fc.nat(5),
    name: fc.constantFrom(...NAMES),
    member: fc.constantFrom(..."AFKP"),
    value: fc.integer({ min: 3, max: 8 }),
  });
  const enumEdits = fc.array(enumEdit, { minLength: 1, maxLength: 6 });

  function write(enums) {
    const line = ({ name, members }) => `export const ${name} = enumx(${JSON.stringify(members)});`;
    for (const file of FILES) {
      const lines = enums.filter((one) => one.file === file).map(line);
      repository.write({ [file]: `import { enumx } from "enumx/macro";\n${lines.join("\n")}\n` });
    }
  }

  /** `key` tells an enum whatever its name. `stored` has each member that it ever had. */
  function editedEnums(enums, { kind, at, name, member, value }) {
    const index = at % enums.length;
    const one = enums[index];
    const { members, stored } = one;
    const change = (changes) => enums.with(index, { ...one, ...changes });
    if (kind === "move") return change({ file: FILES.find((file) => file !== one.file) });
    if (kind === "drop") {
      const kept = Object.entries(members).filter(([other]) => other !== member);
      return change({ members: Object.fromEntries(kept) });
    }
    if (kind === "add") {
      if (member in stored || Object.values(stored).includes(value)) return enums;
      const added = { [member]: value };
      return change({ members: { ...members, ...added }, stored: { ...stored, ...added } });
    }
    if (enums.some((other) => other.name === name)) return enums;
    if (kind === "rename") return change({ name });
    const key = `${name} ${one.file}`;
    if (enums.some((other) => other.key === key)) return enums;
    return [...enums, { ...one, key, name, stored: members }];
  }

  /** Keeps the changes of both sides. Where both changed a name or a value, ours counts. */
  function mergedEnum(base, ours, theirs) {
    if (!ours || !theirs) return ours ?? theirs;
    const pick = (field) => (ours[field] === base?.[field] ? theirs : ours)[field];
    const members = { ...theirs.members, ...ours.members };
    return {
      key: ours.key,
      name: pick("name"),
      file: pick("file"),
      members,
      theirMembers: theirs.members,
    };
  }

  slowTest(
    "a merge keeps each line in the record of its enum, and fails just if two clash",
    () => {
      const base = [..."EMT"].map((name) => {
        const members = { D: 0, I: 1, N: 2 };
        return { key: `${name} a.ts`, name, file: "a.ts", members, stored: members };
      });
      const seen = new Set();
      const style = fc.constantFrom("merge", "diff3");
      const property = fc.property(enumEdits, enumEdits, style, (ours, theirs, style) => {
        const tips = new Map();
        const steps = [[], ours, theirs].map((edits, side) => () => {
          let enums = base;
          for (const edit of [undefined, ...edits]) {
            if (edit) enums = editedEnums(enums, edit);
            write(enums);
            expect(repository.check({ update: true }).status).toBe(0);
          }
          tips.set(side, enums);
        });
        const merge = repository.merge(steps, [`merge.conflictStyle=${style}`]);
        const keys = new Set([...tips.values()].flat().map(({ key }) => key));
        const merged = Array.from(keys, (key) => {
          const sides = [0, 1, 2].map((side) => tips.get(side).find((one) => one.key === key));
          const lines = sides.flatMap((side) => Object.entries(side?.stored ?? {}).map(String));
          const names = sides.slice(1).map((side) => side?.name);
          return { ...mergedEnum(...sides), names, lines: [...new Set(lines)].sort() };
        });
        // The user would have to rename one of two enums that the branches gave one name.
        if (new Set(merged.map(({ name }) => name)).size < merged.length) return;
        // Enums that have traded names cannot be told apart, and the join refuses them.
        const traded = merged.reduce(
          (left) => left.filter(({ names }) => left.some((other) => other.names[1] === names[0])),
          merged.filter(({ names }) => names.every(Boolean) && names[0] !== names[1]),
        );
        if (traded.length > 0) return;
        write(merged);

        const clashing = merged.filter(({ members, lines, theirMembers = {} }) =>
          Object.entries(members).some(
            ([name, value]) =>
              (theirMembers[name] ?? value) !== value ||
              lines.some((line) => line.endsWith(value) && !line.startsWith(name)),
          ),
        );
        const { status, output } = repository.check({ update: true });
        const blamed = Array.from(output.matchAll(/merged gave [^.]*(\w)\./g), ([, name]) => name);
        expect(new Set(blamed)).toEqual(new Set(clashing.map(({ name }) => name)));
        expect({ status, output }).toEqual({ status: clashing.length > 0 ? 1 : 0, output });
        seen.add(`${merge.includes("conflict in enums.lock") ? "conflict" : "clean"} ${status}`);
        if (status !== 0) return;
        const records = JSON.parse(repository.read()).enums.map(
          ({ name, members }) => `${name} ${members.map(({ name, value }) => [name, value])}`,
        );
        expect(records.sort()).toEqual(merged.map(({ name, lines }) => `${name} ${lines}`).sort());
      });
      fc.assert(property, fuzzOptions(24));
      expect([...seen]).toEqual(expect.arrayContaining(["clean 0", "conflict 0", "conflict 1"]));
    },
    3_600_000,
  );
});

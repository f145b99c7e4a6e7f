// Reads the samples of the README and docs, and follows a page as its reader would.
import { parse } from "@babel/parser";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { main, read } from "./command.js";
import { createProject, packageRoot, writeFiles } from "./sandbox.js";

export const readPage = (page) => readFileSync(join(packageRoot, page), "utf8");

/** The fenced blocks. `file` is the path in a block's first comment, or just above a JSON block. */
export function fencesIn(page) {
  const text = readPage(page);
  return Array.from(text.matchAll(/^```(.*)\n([^]*?)^```/gm), ({ 1: kind, 2: code, index }) => ({
    kind,
    code,
    line: text.slice(0, index).split("\n").length,
    file: (kind === "json"
      ? /`(\S+)`:\s*$/.exec(text.slice(0, index))
      : /^ ?(?:\/\/|#) ([\w./-]+\.\w+)\n/.exec(code))?.[1],
  }));
}

/** Turns each `// => x` and `// throws` after a top-level expression into an assertion. */
export function withAssertions(code, filename) {
  const { program } = parse(code, {
    sourceType: "module",
    plugins: filename.endsWith("x") ? ["typescript", "jsx"] : ["typescript"],
    errorRecovery: true,
  });
  let result = code;
  for (const { type, expression, start, end } of program.body.toReversed()) {
    const [, expected, throws] = /^\s*\/\/ (?:=> (.*)|(throws))/.exec(code.slice(end)) ?? [];
    if (expected === undefined && !throws) continue;
    expect(type).toBe("ExpressionStatement");
    const actual = code.slice(expression.start, expression.end);
    const assertion = throws
      ? `expect(() => (${actual})).toThrow();`
      : `expect(${actual}).toEqual(${expected}\n);`;
    result = result.slice(0, start) + assertion + result.slice(end);
  }
  return result;
}

/** A project with these packages of the repository, and the commands that the pages call. */
export function projectWith(packages, files) {
  const folder = createProject(files);
  const installed = (path) => join(packageRoot, "node_modules", path);
  const links = {
    ...Object.fromEntries(packages.map((name) => [name, installed(name)])),
    ".bin/tsc": installed("typescript-7/bin/tsc"),
    ".bin/vite": installed("vite/bin/vite.js"),
  };
  for (const [path, target] of Object.entries(links)) {
    const link = join(folder, "node_modules", path);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(target, link);
  }
  return folder;
}

/** Runs a command line of a page. It skips `npx`, which is slow and could go to the registry. */
export function shell(cwd, line) {
  const command = line.replace(/^npx enumx/, `node "${main}"`).replace(/^npx /, "");
  const PATH = [join(cwd, "node_modules/.bin"), process.env.PATH].join(delimiter);
  const { status, stdout } = spawnSync("sh", ["-c", `exec 2>&1; ${command}`], {
    cwd,
    encoding: "utf8",
    env: {
      PATH,
      NO_COLOR: "1",
      npm_config_loglevel: "silent",
      npm_config_update_notifier: "false",
    },
  });
  return { status, output: stdout };
}

/** Each `$` line must print what follows it, with any text for `…`, and fail if that is an error. */
function runTranscript(folder, transcript) {
  for (const entry of transcript.split(/^\$ /m).slice(1)) {
    const [line, ...printed] = entry.trimEnd().split("\n");
    const { status, output } = shell(folder, line);
    const shown = printed.join("\n");
    if (shown.includes("…")) {
      for (const part of shown.split("…")) expect(output).toContain(part);
    } else {
      expect(output.trim()).toBe(shown);
    }
    expect({ line, status }).toEqual({ line, status: /error:/i.test(shown) ? 1 : 0 });
  }
}

function applyDiff(folder, file, diff) {
  const lines = diff.trimEnd().split("\n").slice(1);
  const [before, after] = ["+", "-"].map((otherSide) =>
    lines.flatMap((line) => (line.startsWith(otherSide) ? [] : line.slice(1))).join("\n"),
  );
  const text = read(folder, file);
  expect(text).toContain(before);
  writeFiles(folder, { [file]: text.replace(before, () => after) });
}

/** Does what a block tells the reader to do: run commands, edit a file, or write one. */
export function follow(folder, { kind, code, file }) {
  if (kind === "console") runTranscript(folder, code);
  else if (kind === "diff") applyDiff(folder, file, code);
  else writeFiles(folder, { [file]: code });
}

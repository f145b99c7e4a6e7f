import { spawnSync } from "node:child_process";
import { devNull } from "node:os";
import { inProcess, read } from "./command.js";
import { createProject, writeFiles } from "./sandbox.js";

const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: "1" };

/** A git repository in which two branches edit and lock enums, and are merged. */
export function createRepository() {
  const folder = createProject({ ".gitignore": "node_modules" });
  function git(...args) {
    const user = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
    const { status, stdout, stderr } = spawnSync("git", [...user, ...args], {
      cwd: folder,
      env,
      encoding: "utf8",
    });
    if (status !== 0 && !stdout.includes("CONFLICT")) throw new Error(stdout + stderr);
    return stdout;
  }
  function commit(branch) {
    git("add", "-A");
    git("commit", "--allow-empty", "-m", branch);
  }
  git("init");
  commit("empty");
  git("tag", "empty");

  return {
    folder,
    git,
    check: (options, paths = []) =>
      inProcess(folder, "check", paths, { lock: "enums.lock", ...options }),
    read: (path = "enums.lock") => read(folder, path),
    write: (files) => writeFiles(folder, files),
    /** Each step edits the files. Gives what git printed, and leaves any conflict in the files. */
    merge([base, ours, theirs], config = []) {
      git("checkout", "-f", "-B", "theirs", "empty");
      git("clean", "-fd");
      base();
      commit("base");
      theirs();
      commit("theirs");
      git("checkout", "-B", "ours", "HEAD~");
      ours();
      commit("ours");
      return git(...config.flatMap((setting) => ["-c", setting]), "merge", "--no-commit", "theirs");
    },
  };
}

/** Resolves each conflict of a text, by default to our lines and then theirs. */
export function resolve(text, pick = (ours, theirs) => ours + theirs) {
  const conflict = /^<{7}.*\r?\n([^]*?)(?:^\|{7}[^]*?)?^={7}\r?\n([^]*?)^>{7}.*\r?\n/gm;
  return text.replace(conflict, (_, ours, theirs) => pick(ours, theirs));
}

import { execFileSync, execSync } from "node:child_process";
import { join } from "node:path";

/** Node's own variables can change its flags, colour its output and slow its start. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NODE_|FORCE_COLOR$)/.test(name)),
);

/** Runs a new Node process, and gives what it printed. Throws if it fails. */
export function runNode(args, input) {
  const stdio = ["pipe", "pipe", "inherit"];
  return execFileSync(process.execPath, args, { encoding: "utf8", stdio, env, input }).trimEnd();
}

/** What a module prints when it is run. */
export function outputOf(code) {
  return runNode(["--input-type=module"], code);
}

/** A worker takes its task as JSON in its argument, and prints its figures as JSON. */
export function runWorker(name, task, flags = []) {
  const script = join(import.meta.dirname, `../workers/${name}.mjs`);
  return JSON.parse(runNode([...flags, script, JSON.stringify(task)]));
}

/** The milliseconds that `action` takes, as a round's figures. */
export function timed(action) {
  const start = performance.now();
  action();
  return { ms: performance.now() - start };
}

/** Gives what npm printed. Throws if it fails. */
export function npm(cwd, command) {
  // Under `npm run`, npm's own variables would point the command at the root package.
  const variables = Object.entries(process.env).filter(([name]) => !/^npm_.*prefix$/i.test(name));
  const options = { cwd, env: Object.fromEntries(variables), encoding: "utf8", stdio: "pipe" };
  return execSync(`npm ${command}`, options);
}

import { fork } from "node:child_process";
import { join } from "node:path";
import { runInNewContext } from "node:vm";

export const BUNDLERS = ["vite", "rollup", "esbuild", "webpack", "rspack"];

const waiting = [];
let child;
afterAll(() => child?.kill());

/** Builds a project for the browser. `plugin` is the options of enumx, or false to leave it out. */
export function bundle(bundler, root, options = {}) {
  child ??= fork(join(__dirname, "build.mjs"), { env: { ...process.env, NODE_ENV: "production" } })
    .on("message", ({ id, output, error }) =>
      error ? waiting[id].reject(Object.assign(new Error(), error)) : waiting[id].resolve(output),
    )
    .on("exit", () => waiting.forEach(({ reject }) => reject(new Error("The bundler crashed."))));
  return new Promise((resolve, reject) => {
    const id = waiting.push({ resolve, reject }) - 1;
    child.send({ id, job: { bundler, root, ...options } });
  });
}

/** Runs a bundle where there is no Node, and gives all that it passed to `console.log`. */
export function run({ code }, globals = {}) {
  const logged = [];
  runInNewContext(
    code,
    { console: { log: (...values) => logged.push(...values) }, ...globals },
    "out.js",
  );
  return logged;
}

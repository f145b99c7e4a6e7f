import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { matrix } from "../matrix.js";

export const BUNDLERS = matrix(["vite", "esbuild"], ["rollup", "webpack", "rspack"]);

const waiting = [];
let child;
// Until the child has exited, it keeps Jest's worker alive.
afterAll(async () => {
  if (child?.kill("SIGKILL")) await once(child, "exit");
});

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

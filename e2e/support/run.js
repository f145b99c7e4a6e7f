import { spawn } from "node:child_process";
import { delimiter, join } from "node:path";
import { stripVTControlCharacters } from "node:util";

export const packageRoot = join(__dirname, "../..");

/** What Jest and `npm run` have set would change how the tools behave. */
const INHERITED =
  /^(NODE_(ENV|PATH|OPTIONS)$|JEST_|FORCE_COLOR$|npm_(package|lifecycle|config_(local|ignore_scripts)))/;

function environment(folder, extra) {
  const own = Object.entries(process.env).filter(([name]) => !INHERITED.test(name));
  return {
    ...Object.fromEntries(own),
    PATH: [join(folder, "node_modules/.bin"), process.env.PATH].join(delimiter),
    CI: "true",
    NO_COLOR: "1",
    DO_NOT_TRACK: "1",
    ASTRO_TELEMETRY_DISABLED: "1",
    DENO_NO_UPDATE_CHECK: "1",
    NEXT_TELEMETRY_DISABLED: "1",
    NEXT_IGNORE_INCORRECT_LOCKFILE: "1",
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_update_notifier: "false",
    ...extra,
  };
}

/** Starts a command, looking in the folder's node_modules/.bin first. */
export function start(folder, command, args, { env, detached } = {}) {
  const child = spawn(command, args, {
    cwd: folder,
    env: environment(folder, env),
    stdio: ["ignore", "pipe", "pipe"],
    detached,
  });
  const text = { stdout: "", stderr: "", output: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (chunk) => {
      text[stream] += chunk;
      text.output += chunk;
    });
  }
  const printed = (stream) => stripVTControlCharacters(text[stream]);
  const closed = new Promise((resolve, reject) => child.on("close", resolve).on("error", reject));
  return { child, closed, printed };
}

/** Runs a command to its end. It must succeed or, with `fails`, fail. */
export async function run(folder, command, args = [], { env, fails = false } = {}) {
  const { closed, printed } = start(folder, command, args, { env });
  const status = await closed;
  if ((status !== 0) !== fails) {
    throw new Error(`${command} ${args.join(" ")} exited with ${status}:\n${printed("output")}`);
  }
  return { stdout: printed("stdout"), stderr: printed("stderr"), output: printed("output") };
}

// Runs one program, in the sandbox's worker, with the package's real run-time modules.
import inspect from "object-inspect";
import * as library from "../../../src/runtime/index.js";
import * as internal from "../../../src/runtime/internal.js";
import * as macros from "../../../src/runtime/macro.js";
import { RUN_LIMITS, type Report } from "./protocol.js";

const MODULES = new Map<string, object>([
  ["enumx", library],
  ["enumx/internal", internal],
  ["enumx/macro", macros],
  ["enumx/enum.macro", macros],
]);

onmessage = ({ data, ports }: MessageEvent<string>) => {
  onmessage = null;
  const port = ports[0] as MessagePort;
  void run(data, port.postMessage.bind(port));
};

async function run(program: string, report: (report: Report) => void): Promise<void> {
  let linesSent = 0;
  function print(kind: "log" | "error" | "thrown", text: string): void {
    // One past each limit, so the page can tell that there was more. A flood would swamp it.
    if (linesSent++ > RUN_LIMITS.lines) return;
    report({ kind, text: text.slice(0, RUN_LIMITS.characters + 1) });
  }
  const printer =
    (kind: "log" | "error") =>
    (...values: unknown[]) =>
      print(kind, values.map(textOf).join(" "));
  const fail = (error: unknown): void => print("thrown", `Uncaught ${textOf(error)}`);

  const [log, error] = [printer("log"), printer("error")];
  Object.assign(console, { log, info: log, debug: log, dir: log, table: log, warn: error, error });
  addEventListener("error", (event) => (event.preventDefault(), fail(event.error)));
  addEventListener("unhandledrejection", (event) => (event.preventDefault(), fail(event.reason)));
  const timersToEnd = watchTimers();

  report({ kind: "started" });
  try {
    const module = { exports: {} };
    // In a function of its own, the program may await, and may declare a name such as `module`.
    const body = `return (async () => {${program}\n})();`;
    await Function("require", "module", "exports", body)(load, module, module.exports);
    await timersToEnd();
    report({ kind: "finished" });
  } catch (thrown) {
    fail(thrown);
  }
}

function load(name: string): object {
  const module = MODULES.get(name);
  if (module) return { __esModule: true, ...module };
  throw Error(`Cannot import "${name}". The playground has only "enumx" and "enumx/macro".`);
}

function textOf(value: unknown): string {
  if (typeof value === "string" || value instanceof Error) return String(value);
  return inspect(value, { customInspect: false });
}

/** Gives a function that waits until the program has no timer left. */
function watchTimers(): () => Promise<void> {
  const { setTimeout, setInterval, clearTimeout } = self as Window;
  const pending = new Set<number | undefined>();
  const watched =
    (set: typeof setTimeout, repeats: boolean) =>
    (callback: (...values: unknown[]) => void, delay?: number, ...values: unknown[]) => {
      const id = set(() => {
        if (!repeats) pending.delete(id);
        callback(...values);
      }, delay);
      pending.add(id);
      return id;
    };
  const clear = (id?: number): void => {
    pending.delete(id);
    clearTimeout(id);
  };
  Object.assign(self, {
    setTimeout: watched(setTimeout, false),
    setInterval: watched(setInterval, true),
    clearTimeout: clear,
    clearInterval: clear,
  });
  return async () => {
    do await new Promise((resolve) => setTimeout(resolve, 10));
    while (pending.size > 0);
  };
}

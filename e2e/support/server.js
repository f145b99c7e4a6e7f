import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { connect } from "node:net";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { start } from "./run.js";

export const HOST = "127.0.0.1";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

const running = new Set();
afterAll(() => Promise.all([...running].map((server) => server.stop())));

function track(port, stop, rest) {
  const server = {
    url: `http://${HOST}:${port}/`,
    stop: async () => running.delete(server) && stop(),
    ...rest,
  };
  running.add(server);
  return server;
}

/** Calls `check` until it stops throwing, and gives its result. */
export async function eventually(check, timeout = 180_000) {
  for (const end = Date.now() + timeout; ; await sleep(200)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

async function listen(handler) {
  const server = createServer(handler).listen(0, HOST);
  await once(server, "listening");
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { port: server.address().port, close };
}

/** Serves a folder of built files. */
export async function serveFolder(folder) {
  const { port, close } = await listen(async (request, response) => {
    const { pathname } = new URL(request.url, `http://${HOST}`);
    const file = join(folder, pathname === "/" ? "index.html" : pathname);
    const body = await readFile(file).catch(() => undefined);
    const type = TYPES[extname(file)] ?? "application/octet-stream";
    response.writeHead(body ? 200 : 404, { "content-type": type }).end(body);
  });
  return track(port, close);
}

/** Starts `command` with `argsFor(host, port)` and waits for it to listen. */
export async function startServer(project, command, argsFor, { env } = {}) {
  const { port, close } = await listen();
  await close();

  const preload = `--require ${JSON.stringify(join(__dirname, "loopback-only.js"))}`;
  const { child, closed, printed } = start(project.folder, command, argsFor(HOST, String(port)), {
    env: { NODE_OPTIONS: preload, ...env },
    // In a process group of its own, so that its workers can be stopped with it.
    detached: true,
  });
  const stop = async () => {
    if ((child.exitCode ?? child.signalCode) === null) process.kill(-child.pid, "SIGKILL");
    await closed;
  };
  const server = track(port, stop, { output: () => printed("output") });

  await eventually(async () => {
    if (child.exitCode !== null) return;
    const socket = connect(port, HOST);
    await once(socket, "connect");
    socket.destroy();
  });
  if (child.exitCode !== null) throw new Error(`${command} has stopped:\n${server.output()}`);
  return server;
}

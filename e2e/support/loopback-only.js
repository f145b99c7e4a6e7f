// Preloaded into servers under test: `next dev` would otherwise ask online for its latest version.
const { fetch } = globalThis;

globalThis.fetch = async (request, options) => {
  const { hostname } = new URL(request.url ?? request);
  if (["", "localhost", "127.0.0.1"].includes(hostname)) return fetch(request, options);
  throw new TypeError(`These tests stay on this machine, so ${hostname} is out of reach.`);
};

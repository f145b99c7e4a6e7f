// Modules for the tests that inlining reaches the client's code, and brings no server code there.

const MARKER = "only-for-the-server";

/** Defines `name`, and stores a marker at its top level, where no tree shaking removes it. */
export const serverModule = (name, imports = "") => `import { enumx } from "enumx/macro";
${imports}
export const ${name} = enumx({ User: 5001, Admin: 5002 });
Object.assign(globalThis, { secretOf${name}: "${MARKER}:${name}" });
`;

/** `names` are those given to `serverModule`. */
export function expectOnlyOnServer(names, { server, client }) {
  const foundIn = (code) => names.filter((name) => code.includes(`${MARKER}:${name}`));
  expect({ server: foundIn(server), client: foundIn(client) }).toEqual({
    server: names,
    client: [],
  });
}

/** Two enums, so that a failure tells a read in a component's script from one in its markup. */
export const PRICES = `import { enumx } from "enumx/macro";
export const Price = enumx({ ReadInScript: 7001, NeverReadPrice: 7002 });
export const Tax = enumx({ ReadInMarkup: 8001, NeverReadTax: 8002 });
`;

/** For a bundle that has been tree-shaken: both values are there, and neither object is. */
export function expectPricesInlined(client) {
  expect(client.match(/ReadIn(Script|Markup)|NeverRead\w+/g)).toBeNull();
  expect(["7001", "8001"].filter((value) => !client.includes(value))).toEqual([]);
}

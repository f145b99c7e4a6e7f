// Drives the page that `npm run playground` builds and serves.
import { once } from "node:events";
import { readdirSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { macroexpand } from "enumx/expand";
import { openPage } from "./support/browser.js";
import { packageRoot, run } from "./support/run.js";
import { eventually, HOST, startServer } from "./support/server.js";

const folder = join(packageRoot, "playground");
const IMPORT = 'import { add, addInBlock, blockEnum, enumx } from "enumx/macro";\n';
const PATIENCE = 30_000;

let url, page, problems;
const requests = [];

beforeAll(async () => {
  const args = (_, port) => ["run", "playground", "--", "--port", port];
  ({ url } = await startServer({ folder: packageRoot }, "npm", args));
  ({ page, problems } = await openPage("about:blank"));
  page.setDefaultTimeout(PATIENCE);
  page.context().on("request", (request) => requests.push(request.url()));
  await page.goto(url);
});

afterEach(() => {
  expect(problems.splice(0)).toEqual([]);
  const isElsewhere = (address) => !address.startsWith(url) && !/^(blob|data):/.test(address);
  expect(requests.splice(0).filter(isElsewhere)).toEqual([]);
});

const texts = (selector) => page.locator(selector).allTextContents();
const text = async (selector) => (await texts(selector)).join("\n");
const until = (check) => eventually(check, PATIENCE);
const shows = (selector, expected) =>
  until(async () => expect(await text(selector)).toMatch(expected));
const lists = (selector, expected) =>
  until(async () => expect(await texts(selector)).toEqual(expected));
const pack = (source) => deflateSync(JSON.stringify(source)).toString("base64url");
const linkWith = (packed) => `${url}#source=${packed}&step=read&example=enumx`;

async function write(source) {
  await page.getByRole("textbox", { name: "Source" }).press("ControlOrMeta+a");
  await page.keyboard.insertText(source);
}

async function runIt() {
  await page.click("#run");
  await page.locator("#outcome", { hasText: /^(?!Running)./ }).waitFor();
  return { outcome: await text("#outcome"), printed: await text("#printed") };
}

test("the page's source passes the type checker", async () => {
  expect((await run(folder, "npm", ["run", "--silent", "typecheck"])).output).toBe("");
});

test("the output follows the typing, and is the expansion", async () => {
  await shows("#output .cm-line", '    case 5:\n      return "Banana";');
  const source = `${IMPORT}const E = enumx(["a", { b: 6 * 7 }]);\nconsole.log(E.`;
  await write(source);
  await page.keyboard.type("b);");
  await lists("#output .cm-line", macroexpand(`${source}b);`).code.split("\n"));
  expect(await text("#output")).toContain("console.log(42)");
});

test("the keyboard leaves the editor, and steps through the source", async () => {
  await write(`${IMPORT}const E = enumx(["a", { b: 6 * 7 }]);\nconsole.log(E.b);`);
  const call = 'enumx(["a", { b: 6 * 7 }])';
  await lists("#source mark", [call]);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Tab");
  for (const [step, marks, shown] of [
    ["evaluate", ['"a"', "b: 6 * 7"], /a0automatic\s*b42/],
    ["check", ['"a"', "b: 6 * 7"], "no mistakes found"],
    ["emit", [call], "{ a: 0, b: 42 }"],
    ["inline", ["E.b"], "E.b42"],
    ["read", [call], "b6 * 7"],
  ]) {
    await page.keyboard.press("ArrowRight");
    await lists("[role=tab][aria-selected=true]:focus", [step]);
    await lists("#source mark", marks);
    await shows("#step", shown);
  }
});

test("errors are underlined in place and listed, and nothing runs", async () => {
  await write(`${IMPORT}enumx(["a", "b", "a"]);\nenumx({ c: 0.5 });`);
  await lists("#source .cm-lintRange-error", ['"a"', "c: 0.5"]);
  await shows("#errors li", /^2:18 .*repeats the name.*\n3:9 /);
  expect(await runIt()).toEqual({ outcome: "Mend the errors first", printed: "" });

  await write("let a = 1 oops;");
  await shows("#errors li", /^1:10 Syntax error/);
  await page.click("#errors button");
  await page.keyboard.type(";");
  await lists("#errors li", []);
  await lists("#source .cm-lintRange-error", []);
});

test("every example runs, beside its Julia", async () => {
  const PRINTS = {
    enumx: "5 Cherry\nEnum type Fruit",
    declaration: "21 Info\n[ 'Debug', 'Info', 'Warn' ] UInt8",
    "flag-enum": "5 is Bold | Underline\nfalse",
    match: "wait",
    cases: "1.50",
    "exported-enum": "1 2\ntails::coin = 2",
    "export-members": "0 1 2",
    "block-enum": "12 [ 'cat', 'dog', 'hare', 'toad', 'newt' ]",
    "add-in-block": "17 is in block 3",
    "run-time": "1024 Mega",
    mistakes: "",
  };
  const files = readdirSync(join(folder, "examples")).filter((name) => name.endsWith(".ts"));
  expect(files.map((name) => name.slice(0, -3)).sort()).toEqual(Object.keys(PRINTS).sort());
  for (const [example, prints] of Object.entries(PRINTS)) {
    await page.selectOption("#example", example);
    expect(await text("#julia")).toMatch(/^@\w+ /m);
    expect(await runIt()).toEqual({
      outcome: prints ? "Finished" : "Mend the errors first",
      printed: expect.stringContaining(prints),
    });
  }
});

test("a block enum is drawn, however many blocks it has", async () => {
  await write(`${IMPORT}const Op = blockEnum(["nil"], { blockLength: 4, numBlocks: 1e8 });
addInBlock(Op, 2, ["x", "y", "z"]);\nif (Math.random() < 2) add(Op, ["late"]);`);
  await lists("#blocks .card", [
    "Block 1 1–4empty",
    "Block 2 5–83 of 4x 5y 6z 7",
    "Blocks 3–100000000 9–400000000empty",
    "In no active blocknil 0",
    "Numbered at run timelate ",
  ]);
  expect(await page.locator("#blocks .taken").count()).toBe(3);
});

test("a program runs only on the click, with its timers and its errors", async () => {
  await write(`namespace N { export const n = one(); }\nfunction one() { return 1n; }
const module = new Map([[1, {}]]);\nconsole.log(await N.n, module);\nsetTimeout(() => { throw RangeError("late"); }, 50);`);
  await shows("#output", "late");
  expect(page.frames()).toHaveLength(1);
  expect(await runIt()).toEqual({
    outcome: "Ended with an error",
    printed: "1n Map (1) {1 => {}}\nUncaught RangeError: late\n",
  });
  await write('import "node:fs";');
  expect((await runIt()).printed).toContain('Cannot import "node:fs"');
});

test("an endless loop is stopped, and so is endless printing", async () => {
  await write('console.log("before");\nfor (;;);');
  expect(await runIt()).toEqual({ outcome: "Stopped after 3 seconds", printed: "before\n" });
  expect(page.frames()).toHaveLength(1);

  const outcome = "Stopped: it printed too much";
  await write('for (;;) console.log("y");');
  expect(await runIt()).toEqual({ outcome, printed: "y\n".repeat(1000) });
  await write('console.log("y".repeat(1e7));');
  expect(await runIt()).toEqual({ outcome, printed: `${"y".repeat(100_000)}\n` });
});

test("a program has no page, no origin and no network", async () => {
  let connections = 0;
  const server = createServer((_, response) => response.end()).listen(0, HOST);
  server.on("connection", () => connections++);
  await once(server, "listening");
  try {
    await write(`const url = "http://${HOST}:${server.address().port}/";
console.log(typeof document, origin);
for (const ask of [() => fetch(url, { mode: "no-cors" }), () => importScripts(url), () => eval("import(url)")])
  try { await ask(); console.log("allowed"); } catch { console.log("refused"); }`);
    expect((await runIt()).printed).toBe(`undefined null\n${"refused\n".repeat(3)}`);
    expect(connections).toBe(0);
  } finally {
    server.close();
  }
  // The browser reports what it refused.
  expect(problems.splice(0).filter((line) => !/Content Security Policy/.test(line))).toEqual([]);
  requests.length = 0;
});

test("markup in a member's name stays text everywhere", async () => {
  const name = "<img src=x onerror=alert(1)></script>";
  await write(`${IMPORT}const E = blockEnum([{ "${name}": 1 }], { blockLength: 2, numBlocks: 1 });
console.log(Object.keys(E)[0]);`);
  for (const panel of ["#step", "#blocks"]) await shows(panel, name);
  await shows("#output", "<img src=x onerror=alert(1)>");
  expect((await runIt()).printed).toBe(`${name}\n`);
  expect(await page.locator("main img[src=x], main script").count()).toBe(0);

  await write(`${IMPORT}enumx(["${name}", "${name}"]);`);
  await shows("#errors", "<img src=x onerror=alert(1)>");
  await page.hover("#source .cm-lintRange-error");
  await shows(".cm-tooltip", "<img src=x onerror=alert(1)>");
  expect(await page.locator("main img[src=x], main script").count()).toBe(0);
});

test("the link holds the state, and opening it runs nothing", async () => {
  await page.selectOption("#example", "match");
  const source = `${IMPORT}const É = enumx(["😀", "b"]);\nconsole.log(É.b);`;
  await write(source);
  await page.getByRole("tab", { name: "inline" }).click();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.click("#copy");
  await shows("#copy", "Copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());

  await page.reload();
  await lists("#source mark", ["É.b"]);
  expect(await text("#source .cm-line")).toBe(source);
  expect(await text("#julia")).toContain("@cases");
  expect([await text("#printed"), page.frames().length]).toEqual(["", 1]);

  await page.selectOption("#example", "enumx");
  await page.waitForURL(/example=enumx/);
  await page.goBack();
  await lists("#source .cm-line", source.split("\n"));
});

test.each([
  ["is cut short", () => linkWith(pack("1;")).replace(/&example.*/, ""), "damaged"],
  ["has lost characters", linkAfter((packed) => packed.slice(0, -3)), "damaged"],
  ["is no base64", linkAfter(() => "%E0*"), "damaged"],
  ["holds no text", linkAfter(() => pack({ length: 1 })), "damaged"],
  ["names no example", () => `${url}#example=constructor`, "damaged"],
  ["is too long", linkAfter(() => "A".repeat(40_000)), "too large"],
  ["unpacks to megabytes", linkAfter(() => pack(" ".repeat(1e7))), "too large"],
])("a link that %s gives a message and the first example", async (_, link, message) => {
  await page.goto(linkWith(pack("// sound")));
  await lists("#source .cm-line", ["// sound"]);
  expect(await text("#notice")).toBe("");
  await page.goto(link());
  await shows("#notice", message);
  await shows("#output", "Banana: 5");
});

function linkAfter(damage) {
  return () => linkWith(damage(pack("console.log(1);")));
}

test("source that no link can hold is kept, with a warning", async () => {
  await write(`// ${"x".repeat(200_000)}\nconsole.log("kept");`);
  await shows("#notice", "too large for a link");
  expect((await runIt()).printed).toBe("kept\n");
});

test("it fits a phone, in light and in dark", async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  await page.selectOption("#example", "add-in-block");
  await shows("#blocks", "5 of 8");
  const overflowing = await page
    .locator("html, main section, main header")
    .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).length);
  expect(overflowing).toBe(0);

  const isBrightIn = async (colorScheme) => {
    await page.emulateMedia({ colorScheme });
    const { color, backgroundColor } = await page.evaluate(() => {
      const { color, backgroundColor } = getComputedStyle(document.body);
      return { color, backgroundColor };
    });
    return [color, backgroundColor].map((colour) => Number(/\d+/.exec(colour)[0]) > 128);
  };
  expect(await isBrightIn("light")).toEqual([false, true]);
  expect(await isBrightIn("dark")).toEqual([true, false]);
});

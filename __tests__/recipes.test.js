// Runs the code of docs/recipes.md against the real libraries, expanded and not.
import { parse as parseYaml } from "yaml";
import { BABEL_HOSTS, requireBuilt, tool, transform } from "./support/hosts.js";
import { fencesIn, follow, projectWith, shell, withAssertions } from "./support/pages.js";

const fences = fencesIn("docs/recipes.md");
const lockSteps = fences.slice(fences.findIndex(({ file }) => file === "src/role.ts"));
const samples = fences
  .filter((fence) => !lockSteps.includes(fence))
  .map(({ kind, code, line, file = `line-${line}.${kind}` }) => ({ file, code }));

describe.each([
  ["with a set-up", [BABEL_HOSTS.plugin]],
  ["with no set-up", []],
])("%s", (_, plugins) => {
  const modules = {};

  test.each(samples)("the sample $file runs", async ({ file, code }) => {
    const compiled = transform(withAssertions(code, file), file, {
      plugins,
      presets: [
        { plugins: [tool("@babel/plugin-transform-modules-commonjs")] },
        [tool("@babel/preset-react"), { runtime: "automatic", development: false }],
        tool("@babel/preset-typescript"),
      ],
    });
    const exports = (modules[`./${file.replace(/tsx?$/, "js")}`] = {});
    const run = new Function("exports", "require", `return (async () => {${compiled}\n})();`);
    await run(exports, (name) => modules[name] ?? require(name));
  });

  describe("the <select>", () => {
    let browser, root;

    async function open(query) {
      const { Window } = requireBuilt("happy-dom");
      const window = new Window({ url: `http://localhost/${query}` });
      const { document, location, history, navigator } = window;
      browser = { window, document, location, history, navigator, IS_REACT_ACT_ENVIRONMENT: true };
      Object.assign(globalThis, browser);
      const { act, createElement } = require("react");
      root = require("react-dom/client").createRoot(document.body);
      await act(() => root.render(createElement(modules["./filter.js"].StatusFilter)));
      return document.querySelector("select");
    }

    afterEach(async () => {
      await require("react").act(() => root.unmount());
      await browser.window.happyDOM.close();
      for (const name of Object.keys(browser)) delete globalThis[name];
    });

    test.each([
      ["?status=1", "In progress"],
      ["?status=7", "To do"],
      ["?status=Done", "To do"],
      ["", "To do"],
    ])("starts from the query %j at %j", async (query, label) => {
      const select = await open(query);
      expect(select.options[select.selectedIndex].textContent).toBe(label);
    });

    test("keeps a choice, and writes it to the URL", async () => {
      const select = await open("?page=3");
      await require("react").act(() => {
        select.value = "2";
        select.dispatchEvent(new browser.window.Event("change", { bubbles: true }));
      });
      expect([select.value, browser.location.search]).toEqual(["2", "?page=3&status=2"]);
    });
  });
});

test("the samples type-check", () => {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "preserve",
    target: "es2022",
    jsx: "react-jsx",
    types: [],
    // Drizzle's declarations import every driver that it supports.
    skipLibCheck: true,
  };
  const folder = projectWith(["zod", "valibot", "drizzle-orm", "@types/sql.js", "@types/react"], {
    ...Object.fromEntries(samples.map(({ file, code }) => [file, code])),
    "tsconfig.json": JSON.stringify({ compilerOptions }),
  });
  expect(shell(folder, "tsc")).toEqual({ status: 0, output: "" });
});

test("the workflow passes on a current lock, and fails once a value changes", () => {
  const folder = projectWith([]);
  for (const step of lockSteps) follow(folder, step);
  const workflow = parseYaml(lockSteps.find(({ kind }) => kind === "yaml").code);
  const check = workflow.jobs.enums.steps.at(-1).run;

  expect(shell(folder, check).status).toBe(0);
  follow(folder, { kind: "diff", file: "src/role.ts", code: "\n-Guest,\n+Guest = 5," });
  expect(shell(folder, check)).toEqual({
    status: 1,
    output: expect.stringContaining("Role.Guest"),
  });
});

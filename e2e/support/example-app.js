// The apps in examples/ show the same page, so one set of checks serves them all.
import { openPage } from "./browser.js";
import { eventually } from "./server.js";

export const expectText = (page, selector, text) =>
  eventually(async () => expect(await page.textContent(selector)).toBe(text));

/** Opens the app and uses it. Gives the page, with the first fruit picked. */
export async function expectAppWorks(url) {
  const { page, problems } = await openPage(url);
  await expectText(page, "#size", "large::size = 2");
  await expectText(page, "#tools", "hand, peeler, corer");

  // A page that was rendered on the server ignores clicks until it is hydrated.
  await eventually(async () => {
    await page.click("button:text('Cherry')");
    expect(await page.textContent("#fruit")).toBe("Fruit.Cherry = 6");
  });
  await expectText(page, "#tool", "hand::Tool = 0");
  await page.click("button:text('Apple')");
  await expectText(page, "#tool", "peeler::Tool = 101");
  expect(problems).toEqual([]);
  return { page, problems };
}

/** Edits an enum, and then a module that adds to a block enum, under a running dev server. */
export async function expectEditsShow(project, folder, { page, problems }) {
  project.edit(`${folder}/fruit.ts`, "large: 2", "large: 7");
  await expectText(page, "#size", "large::size = 7");

  project.edit(`${folder}/knives.ts`, '"corer"', '"corer", "slicer"');
  await expectText(page, "#tools", "hand, peeler, corer, slicer");
  await expectText(page, "#tool", "peeler::Tool = 101");
  expect(problems).toEqual([]);
}

/** Breaks an enum under a running dev server, looks at the error in `overlay`, and mends it. */
export async function expectRecovery(project, folder, { page }, overlay) {
  const file = `${folder}/fruit.ts`;
  const source = project.read(file);
  const line = source.split("\n").findIndex((text) => text.includes("small: 1")) + 1;

  project.edit(file, "small: 1", "small: 2 ** 40");
  const shown = (text) => page.locator(overlay).getByText(text).first().waitFor();
  await shown(new RegExp(`fruit\\.ts:${line}:\\d+`));
  await shown("Int32");

  project.write({ [file]: source.replace(/large: \d+/, "large: 9") });
  await expectText(page, "#size", "large::size = 9");
  await page.locator(overlay).waitFor({ state: "detached" });
}

export function expectNoBuildTools(bundle) {
  expect(bundle).not.toMatch(/isBabelMacro|@babel\/parser|node:fs/);
}

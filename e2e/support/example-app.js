// The apps in examples/ show the same page, so one set of checks serves them all.
import { openPage } from "./browser.js";
import { eventually } from "./server.js";

const hasText = async (page, selector, text) =>
  expect(await page.locator(selector).allTextContents()).toEqual([text]);

export const expectText = (...args) => eventually(() => hasText(...args));

/** A page from the server ignores clicks until it is hydrated, so this also waits for that. */
async function useButtons(page) {
  await eventually(async () => {
    await page.click("button:text('Cherry')");
    await hasText(page, "#fruit", "Fruit.Cherry = 6");
    await hasText(page, "#tool", "hand::Tool = 0");
    await page.click("button:text('Apple')");
    await hasText(page, "#tool", "peeler::Tool = 101");
  });
}

/** Opens the app and uses it. Gives the page, with the first fruit picked. */
export async function expectAppWorks(url) {
  const { page, problems } = await openPage(url);
  await expectText(page, "#size", "large::size = 2");
  await expectText(page, "#tools", "hand, peeler, corer");
  await useButtons(page);
  expect(problems).toEqual([]);
  return { page, problems };
}

/** A page that is still connecting to its dev server can miss an update, so this saves again. */
async function editUntil(project, file, before, after, check) {
  project.edit(file, before, after);
  await eventually(() =>
    eventually(check, 30_000).catch((error) => {
      project.write({ [file]: `${project.read(file)}\n` });
      throw error;
    }),
  );
}

/** Edits an enum, and then a module that adds to a block enum, under a running dev server. */
export async function expectEditsShow(project, folder, { page, problems }) {
  await editUntil(project, `${folder}/fruit.ts`, "large: 2", "large: 7", () =>
    hasText(page, "#size", "large::size = 7"),
  );
  await useButtons(page);
  await editUntil(project, `${folder}/knives.ts`, '"corer"', '"corer", "slicer"', () =>
    hasText(page, "#tools", "hand, peeler, corer, slicer"),
  );
  await useButtons(page);
  expect(problems).toEqual([]);
}

/** Breaks an enum under a running dev server, looks at the error in `overlay`, and mends it. */
export async function expectRecovery(project, folder, { page }, overlay) {
  const file = `${folder}/fruit.ts`;
  const line =
    project
      .read(file)
      .split("\n")
      .findIndex((text) => text.includes("large: 7")) + 1;

  await editUntil(project, file, "large: 7", "large: 2 ** 40", async () => {
    for (const text of [new RegExp(`fruit\\.ts:${line}:\\d+`), "Int32"]) {
      expect(await page.locator(overlay).getByText(text).count()).toBeGreaterThan(0);
    }
  });
  await editUntil(project, file, "large: 2 ** 40", "large: 9", async () => {
    await hasText(page, "#size", "large::size = 9");
    expect(await page.locator(overlay).count()).toBe(0);
  });
}

export function expectNoBuildTools(bundle) {
  expect(bundle).not.toMatch(/isBabelMacro|@babel\/parser|node:fs/);
}

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format, resolveConfig } from "prettier";
import { packageRoot } from "./project.mjs";

/** Replaces what stands between `<!-- name -->` and `<!-- /name -->`, for each name given. */
export async function replaceInPage(parts, file = "docs/performance.md") {
  const path = join(packageRoot, file);
  let page = readFileSync(path, "utf8");
  for (const [name, text] of Object.entries(parts)) {
    const marked = new RegExp(`(<!-- ${name} -->).*?(<!-- /${name} -->)`, "s");
    if (!marked.test(page)) throw new Error(`${file} has lost its <!-- ${name} --> markers.`);
    page = page.replace(marked, (_, opening, closing) => `${opening}\n\n${text}\n\n${closing}`);
  }
  writeFileSync(path, await format(page, { ...(await resolveConfig(path)), filepath: path }));
}

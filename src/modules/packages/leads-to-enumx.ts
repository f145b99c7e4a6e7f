import { join } from "node:path";
import { isWithin } from "../files/paths.js";
import { packagesFrom, type Package } from "./dependencies.js";

const INSTALLED_PACKAGE = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const OWN_CODE = join(__dirname, "../../..");

const answers = new Map<string, boolean>();

/**
 * False for a file of enumx itself, or of an installed package that was not built with enumx and
 * depends on none that was.
 */
export function mayLeadToEnumx(file: string): boolean {
  const folder = INSTALLED_PACKAGE.exec(file)?.[0];
  if (folder === undefined) return !isWithin(join(file), OWN_CODE);
  return answers.get(folder) ?? search(folder);
}

function search(start: string): boolean {
  const through = ({ folder }: Package): boolean => answers.get(folder) !== false;
  const reached: string[] = [];
  for (const { folder, listsEnumx } of packagesFrom(start, { dev: false, through })) {
    if (listsEnumx) {
      answers.set(start, true);
      return true;
    }
    reached.push(folder);
  }
  for (const folder of reached) answers.set(folder, false);
  return false;
}

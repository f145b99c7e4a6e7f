// The text of each file, and what a glance at it says of its imports.
import { FileError } from "../../modules/files/problem.js";
import { readDecoded, type Decoded } from "../../modules/files/text.js";
import { remember } from "../../modules/remember.js";
import { isSourceFile } from "../sources/find-files.js";
import type { Sources } from "../sources/sources.js";

/** A call that gives no plain string has neither group. */
const SPECIFIER =
  /\b(?:from|import)\s*["']([^"'\n]+)["']|\b(?:import|require)[\w.]*\s*(?:<[^\n(]*(?:\([^\n)]*\)[^\n(]*)?>)?\((?:\s*["']([^"'\n]+)["']\s*[,)])?/g;

export class Texts {
  private readonly texts = new Map<string, Decoded>();
  private readonly specifiers = new Map<string, (string | undefined)[]>();

  constructor(private readonly sources: Sources) {}

  /** A file that cannot be read has a fault, and no text. */
  of(file: string): Decoded {
    return remember(this.texts, file, () => {
      try {
        return readDecoded(file);
      } catch (fault) {
        if (fault instanceof FileError) return { text: "", fault };
        throw fault;
      }
    });
  }

  /** At least all that the file imports. Undefined stands for a module that is named at run time. */
  specifiersIn(file: string): (string | undefined)[] {
    return remember(this.specifiers, file, () =>
      Array.from(this.of(file).text.matchAll(SPECIFIER), (match) => match[1] ?? match[2]),
    );
  }

  /** Whether what the file imports may import it in turn. */
  isInCircle(file: string): boolean {
    const reached = new Set([file]);
    for (const importer of reached) {
      for (const source of this.specifiersIn(importer)) {
        const next = source && this.sources.resolve(source, importer);
        if (next === file) return true;
        if (next && isSourceFile(next) && !next.includes("node_modules")) reached.add(next);
      }
    }
    return false;
  }
}

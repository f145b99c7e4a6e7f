// A file's code style, so that added code looks like the rest.
import { isBuiltin } from "node:module";
import { dirname, join, sep } from "node:path";
import { endOf, startOf } from "../../syntax/nodes.js";
import { groupBy, remember } from "../../modules/collections.js";
import { foldersUpFrom, isWithin, pathFrom } from "../../modules/files/paths.js";
import type { Module } from "../../modules/module.js";
import type { Tree } from "../../syntax/tree.js";
import { findFiles, isSourceFile } from "../sources/find-files.js";
import { isGenerated } from "./excluded.js";
import type { Repository } from "./repository.js";

export interface Style {
  quote: string;
  semicolon: string;
  lineEnd: string;
  /** Whether Node's modules are sorted among the packages, and not above them. */
  sortsBuiltins: boolean;
  /** Whether a blank line parts the imports of packages from those of Node's modules. */
  blankAfterBuiltins: boolean;
  /** Whether one parts them from the imports of the project's own files. */
  blankBeforeLocals: boolean;
}

export type ImportGroup = "builtin" | "package" | "local";

/** The end of an import, and the start of the next if one follows. A false match can only spoil the style. */
const IMPORT_END =
  /\bfrom\s*(["'])([^"'\n]+)\1(;?)(?=.*\r?\n(\s*\n)?\s*import\b[^"';]*\bfrom\s*["']([^"'\n]+)|)/g;
/** How many of the files in a folder are asked for their style. */
const MAX_NEIGHBOURS = 50;
const TERMINATED =
  /^(Import|ExportAll|Variable|TSTypeAlias)Declaration$|^(Expression|Return)Statement$/;

export function groupOf(source: string): ImportGroup {
  if (isBuiltin(source) || /^(node|bun):/.test(source)) return "builtin";
  return /^@?\w/.test(source) ? "package" : "local";
}

export class Styles {
  private readonly shown = new Map<string, Partial<Style>>();
  private readonly neighbours = new Map<string, Partial<Style>[]>();

  constructor(private readonly repository: Repository) {}

  /** What the file does not show comes from the nearest folder whose files do, by majority. */
  of({ file, tree }: Module): Style {
    const own: Partial<Style> = {
      ...this.shownBy(file),
      ...punctuationOf(this.repository.read(file).text, tree as Tree),
    };
    const { root } = this.repository.importersOf(file);
    const folders = foldersUpFrom(dirname(file)).filter((folder) => isWithin(folder, root));
    const trait = <K extends keyof Style>(key: K): Partial<Style>[K] => {
      if (own[key] !== undefined) return own[key];
      for (const folder of folders) {
        const votes = this.shownIn(folder)
          .map((style) => style[key])
          .filter((vote) => vote !== undefined);
        const [most] = [...groupBy(votes, String).values()].sort((a, b) => b.length - a.length);
        if (most) return most[0];
      }
      return undefined;
    };
    // Most files need none of the getters, which may search the whole project.
    return {
      quote: trait("quote") ?? '"',
      semicolon: trait("semicolon") ?? ";",
      lineEnd: trait("lineEnd") ?? "\n",
      get sortsBuiltins() {
        return trait("sortsBuiltins") ?? false;
      },
      get blankAfterBuiltins() {
        return trait("blankAfterBuiltins") ?? this.blankBeforeLocals;
      },
      get blankBeforeLocals() {
        return trait("blankBeforeLocals") ?? false;
      },
    };
  }

  /** The styles of an even sample of the files in and under `folder`. */
  private shownIn(folder: string): Partial<Style>[] {
    return remember(this.neighbours, folder, () =>
      this.filesUnder(folder)
        .filter((_, index, all) => index % Math.ceil(all.length / MAX_NEIGHBOURS) === 0)
        .filter((file) => !isGenerated(pathFrom(folder, file), this.repository.read(file).text))
        .map((file) => this.shownBy(file)),
    );
  }

  private filesUnder(folder: string): string[] {
    const { files, folders } = this.repository.found;
    if (!folders.includes(folder)) return findFiles([folder]).files;
    const prefix = join(folder, sep);
    return files.filter((file) => file.startsWith(prefix) && isSourceFile(file));
  }

  private shownBy(file: string): Partial<Style> {
    return remember(this.shown, file, () => styleOfImports(this.repository.read(file).text));
  }
}

function styleOfImports(text: string): Partial<Style> {
  const style: Partial<Style> = { lineEnd: /\r\n?|\n/.exec(text)?.[0] };
  for (const [, quote, source = "", semicolon, blank, next] of text.matchAll(IMPORT_END)) {
    style.quote ??= quote;
    style.semicolon ??= semicolon;
    const groups = `${groupOf(source)} ${next && groupOf(next)}`;
    if (groups.endsWith(" local") && groups !== "local local") style.blankBeforeLocals ??= !!blank;
    if (groups === "package builtin") style.sortsBuiltins ??= true;
    if (groups !== "builtin package") continue;
    style.blankAfterBuiltins ??= !!blank;
    if (blank || source > (next as string)) style.sortsBuiltins ??= false;
  }
  return style;
}

function punctuationOf(text: string, tree: Tree): Partial<Style> {
  const { nodes } = tree;
  const string = nodes.find(
    (node) =>
      node.type === "StringLiteral" &&
      tree.parentOf(node)?.type !== "JSXAttribute" &&
      !/["']/.test(node.value),
  );
  const statement = nodes.find(
    (node) =>
      TERMINATED.test(node.type) &&
      node.start !== node.end &&
      !tree.parentOf(node)?.type.startsWith("For"),
  );
  return {
    quote: string && text.charAt(startOf(string)),
    semicolon: statement && (text[endOf(statement) - 1] === ";" ? ";" : ""),
  };
}

// Mirrors the given paths in an output folder, with their macros expanded.
import { statSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import MagicString from "magic-string";
import {
  canonicalPath,
  foldersUpFrom,
  isWithin,
  shownPath,
  COMPONENT_FILE,
  pathFrom,
} from "../../modules/files/paths.js";
import { FileError, onFile, problemOf } from "../../modules/files/problem.js";
import { readBytes, decode, textOf } from "../../modules/files/text.js";
import { isSourceFile, type FoundFiles } from "../sources/find-files.js";
import { EnumxError } from "../../expand/enumx-error.js";
import type { Transformed } from "../../expand/output/apply-to-text.js";
import { expandComponent, expandFile } from "../../modules/expand-file.js";
import { isTypeScript } from "../../syntax/parse.js";
import { mentionsMacro } from "../../syntax/source-text.js";
import { isWrittenByEnumx } from "../declarations/file.js";
import { RECORD_NAME, updateFolder, type Changes, type OutputFile } from "./folder.js";

/** What one source file becomes. */
interface Outputs {
  content?: Buffer;
  map?: Buffer;
}

export class ExpandedTree {
  private readonly folder: string;
  /** Spares a watcher from expanding every file after each edit. */
  private cache = new Map<string, Outputs & { bytes: Buffer }>();

  constructor(outDir: string) {
    this.folder = canonicalPath(outDir);
  }

  /** Throws a `FileError` if the folder cannot be used. */
  update(found: FoundFiles): Changes {
    this.refuseOverlap(found);
    // If a path was mistyped, all that came from it would be removed as stale.
    if (found.problems.length > 0) return { written: 0, removed: 0, problems: found.problems };

    const base = commonFolderOf(found);
    const outputs = new Map<string, OutputFile | undefined>();
    const problems = [];
    const rewritten = new Set<string>();
    const previous = this.cache;
    this.cache = new Map();
    for (const file of found.files) {
      // An earlier record, or the map of a script that was expanded, would no longer be true.
      if (basename(file) === RECORD_NAME || rewritten.has(file)) continue;
      const target = join(this.folder, relative(base, file));
      try {
        const bytes = readBytes(file);
        const known = previous.get(target);
        const made = known?.bytes.equals(bytes) ? known : outputsOf(file, bytes, target);
        this.cache.set(target, { ...made, bytes });
        const { mode } = onFile("read", file, () => statSync(file));
        if (made.content) outputs.set(target, { content: made.content, mode });
        // The files are sorted, so a script's own map comes later. That of a copy takes this place.
        if (!made.content?.equals(bytes)) rewritten.add(`${file}.map`);
        if (made.map) outputs.set(`${target}.map`, { content: made.map });
      } catch (error) {
        problems.push(problemOf(error));
        outputs.set(target, undefined).set(`${target}.map`, undefined);
      }
    }
    const changes = updateFolder(this.folder, outputs);
    return { ...changes, problems: [...problems, ...changes.problems] };
  }

  private refuseOverlap({ roots, folders, files }: FoundFiles): void {
    // A link among the sources may lead anywhere.
    const inputs = [...roots, ...[...folders, ...files].map(canonicalPath)];
    const input = inputs.find((path) => isWithin(path, this.folder) || isWithin(this.folder, path));
    if (input === undefined) return;
    const message = `The output folder overlaps the input, ${shownPath(input)}. Give --out-dir a folder beside it.`;
    throw new FileError(this.folder, message);
  }
}

function commonFolderOf({ roots, folders }: FoundFiles): string {
  const tops = roots.map((root) => (folders.includes(root) ? root : dirname(root)));
  const above = foldersUpFrom(tops[0] as string);
  const common = above.find((folder) => tops.every((top) => isWithin(top, folder)));
  if (common === undefined) throw new FileError(tops[0] as string, "Give paths on one drive.");
  return common;
}

/** The file that goes to `target`, and its source map. Throws a `FileError`. */
function outputsOf(file: string, bytes: Buffer, target: string): Outputs {
  // Expanded modules declare their generated exports themselves.
  if (!isSourceFile(file)) return isWrittenByEnumx(bytes) ? {} : { content: bytes };
  const decoded = decode(bytes, file);
  const mapOf = (mappings: string): Buffer => {
    const sources = [pathFrom(dirname(target), file)];
    const map = { version: 3, sources, sourcesContent: [decoded.text], names: [], mappings };
    return Buffer.from(JSON.stringify(map));
  };
  const expanded = mentionsMacro(decoded.text) ? expand(textOf(decoded), file) : undefined;
  if (!expanded) {
    // A copy has a map too, or a stack trace would end at the copy.
    const { mappings } = new MagicString(decoded.text).generateMap({ hires: "boundary" });
    return { content: bytes, map: mapOf(mappings) };
  }
  const url = encodeURIComponent(`${basename(target)}.map`);
  const comment = COMPONENT_FILE.test(file) ? "" : `\n//# sourceMappingURL=${url}\n`;
  return { content: Buffer.from(expanded.code + comment), map: mapOf(expanded.map.mappings) };
}

/** The next tool may check types, so TypeScript is expanded for a type checker. */
function expand(text: string, file: string): Transformed | undefined {
  try {
    return COMPONENT_FILE.test(file)
      ? expandComponent(text, file, { typeChecked: true, readable: true })
      : expandFile(text, file, { typeChecked: isTypeScript(file), readable: true });
  } catch (error) {
    throw error instanceof EnumxError ? new FileError(file, error.reason, error) : error;
  }
}

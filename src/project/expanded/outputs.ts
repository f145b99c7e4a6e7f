// What `enumx expand --out-dir` makes of one file.
import { basename, dirname } from "node:path";
import MagicString from "magic-string";
import { EnumxError } from "../../expand/enumx-error.js";
import type { Transformed } from "../../expand/output/apply-to-text.js";
import { expandComponent, expandFile } from "../../modules/expand-file.js";
import { COMPONENT_FILE, pathFrom } from "../../modules/files/paths.js";
import { FileError } from "../../modules/files/problem.js";
import { decode, textOf } from "../../modules/files/text.js";
import { isTypeScript } from "../../syntax/parse.js";
import { mentionsMacro } from "../../syntax/source-text.js";
import { isWrittenByEnumx } from "../declarations/file.js";
import { isSourceFile } from "../sources/find-files.js";

export interface Outputs {
  content?: Buffer;
  map?: Buffer;
}

/** The file that goes to `target`, and its source map. Throws a `FileError`. */
export function outputsOf(file: string, bytes: Buffer, target: string): Outputs {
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

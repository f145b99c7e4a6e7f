// Reads git's conflict markers, in the merge, diff3 and zdiff3 styles.
import { FileError } from "../../modules/files/problem.js";

export interface Conflict {
  /** Of the first marker. */
  line: number;
  /** The whole text, once with our side of each conflict and once with theirs. */
  sides: [string, string];
}

/** The markers that may follow each one. `>` also stands for the text outside a conflict. */
const NEXT: Record<string, string> = { ">": "<", "<": "|=", "|": "=", "=": ">" };

export function splitConflict(text: string, file: string): Conflict | undefined {
  const lines = text.split(/\r\n?|\n/);
  const markers = lines.map((line) => /^([<|=>])\1{2,}/.exec(line)?.[0] ?? "");
  const first = markers.findIndex(Boolean);
  if (first < 0) return undefined;
  function broken(index: number): never {
    const message =
      "The conflict markers of the lock file do not pair up. Bring them back with git checkout --merge, or restore it from version control.";
    throw new FileError(file, message, { line: index + 1, column: 1 });
  }

  const sides: Conflict["sides"] = ["", ""];
  let section = ">";
  for (const [index, line] of lines.entries()) {
    const marker = markers[index] ?? "";
    // Longer markers belong to a conflict between several merge bases, in the section that is skipped.
    if (marker.length === markers[first]?.length) {
      if (!NEXT[section]?.includes(marker.charAt(0))) broken(index);
      section = marker.charAt(0);
      continue;
    }
    if (section === ">" || section === "<") sides[0] += `${line}\n`;
    if (section === ">" || section === "=") sides[1] += `${line}\n`;
  }
  return section === ">" ? { line: first + 1, sides } : broken(markers.findLastIndex(Boolean));
}

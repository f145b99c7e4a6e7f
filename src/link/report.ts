import { pathOfId, shownPath } from "../modules/files/paths.js";

/** What the pass has to say of one build: a warning if it cannot work, and the rest if asked. */
export class Report {
  readonly isAsked = /(^|[\s,])(enumx:?\*?|\*)($|[\s,])/.test(process.env.DEBUG ?? "");
  private readonly counts = new Map<string, number>();
  private hasWarned = false;
  private readonly said = new Set<string>();

  /** A host that cannot tell when the build ends has each count printed at once. */
  constructor(private readonly neverEnds = false) {}

  count(id: string, name: string, reads: number): void {
    if (!this.isAsked) return;
    this.counts.set(pathOfId(id), (this.counts.get(pathOfId(id)) ?? 0) + reads);
    if (this.neverEnds && reads) this.end(reads, `of ${name} in ${shown(id)}`);
  }

  /** For a module that is built again. */
  forget(id: string): void {
    this.counts.delete(pathOfId(id));
  }

  left(name: string, id: string, reason: string): void {
    if (this.isAsked) this.say(`left ${name} of ${shown(id)}: ${reason}`);
  }

  end(
    reads = [...this.counts.values()].reduce((sum, n) => sum + n, 0),
    where = "across files",
  ): void {
    this.say(`inlined ${reads} read${reads === 1 ? "" : "s"} ${where}`);
  }

  warnOnce(reason: string, warn: (message: string) => void): void {
    const effect = "The build is right, but larger. Set { inline: false } to silence this.";
    if (!this.hasWarned) warn(`enumx could not inline across files: ${reason}. ${effect}`);
    this.hasWarned = true;
  }

  say(line: string): void {
    if (this.isAsked && !this.said.has(line)) console.error(`enumx: ${line}`);
    this.said.add(line);
  }
}

export function shown(id: string): string {
  return shownPath(pathOfId(id));
}

import { pathOfId, shownPath } from "../modules/files/paths.js";

/** The messages of inlining in one build: one warning if it fails, and details with DEBUG=enumx. */
export class Report {
  readonly isEnabled = /(^|[\s,])(enumx:?\*?|\*)($|[\s,])/.test(process.env.DEBUG ?? "");
  private readonly counts = new Map<string, number>();
  private hasWarned = false;
  private readonly printed = new Set<string>();

  /** A host that cannot tell when the build ends has each count printed at once. */
  constructor(private readonly neverEnds = false) {}

  count(id: string, name: string, reads: number): void {
    if (!this.isEnabled) return;
    this.counts.set(pathOfId(id), (this.counts.get(pathOfId(id)) ?? 0) + reads);
    if (this.neverEnds && reads) this.end(reads, `of ${name} in ${shownId(id)}`);
  }

  /** Drops the count of a module that is built again. */
  forget(id: string): void {
    this.counts.delete(pathOfId(id));
  }

  left(name: string, id: string, reason: string): void {
    if (this.isEnabled) this.debug(`left ${name} of ${shownId(id)}: ${reason}`);
  }

  end(
    reads = [...this.counts.values()].reduce((sum, n) => sum + n, 0),
    where = "across files",
  ): void {
    this.debug(`inlined ${reads} read${reads === 1 ? "" : "s"} ${where}`);
  }

  warnOnce(reason: string, warn: (message: string) => void): void {
    const effect = "The build is right, but larger. Set { inline: false } to silence this.";
    if (!this.hasWarned) warn(`enumx could not inline across files: ${reason}. ${effect}`);
    this.hasWarned = true;
  }

  debug(line: string): void {
    if (this.isEnabled && !this.printed.has(line)) console.error(`enumx: ${line}`);
    this.printed.add(line);
  }
}

export function shownId(id: string): string {
  return shownPath(pathOfId(id));
}

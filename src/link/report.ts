import { shownPath } from "../modules/files/paths.js";

/** What the pass has to say of one build: a warning if it cannot work, and the rest if asked. */
export class Report {
  readonly isAsked = /(^|[\s,])(enumx:?\*?|\*)($|[\s,])/.test(process.env.DEBUG ?? "");
  private inlined = 0;
  private hasWarned = false;
  private readonly said = new Set<string>();

  /** A host that cannot tell when the build ends has each count printed at once. */
  constructor(private readonly neverEnds = false) {}

  count(reads: number, name: string, file: string): void {
    this.inlined += reads;
    if (this.isAsked && this.neverEnds && reads)
      this.end(reads, `of ${name} in ${shownPath(file)}`);
  }

  left(name: string, file: string, reason: string): void {
    if (this.isAsked) this.say(`left ${name} of ${shownPath(file)}: ${reason}`);
  }

  end(reads = this.inlined, where = "across files"): void {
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

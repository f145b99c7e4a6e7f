// Decides for each TypeScript enum under some paths whether it is adopted, and how.
import { placeOf, type Place } from "../../syntax/diagnostics.js";
import { mentionsMacro } from "../../syntax/macro-sources.js";
import { isTypeScript } from "../../syntax/parse.js";
import { COMPONENT_FILE } from "../../modules/components/frameworks.js";
import { problemAt, problemOf, type Problem } from "../../modules/files/problem.js";
import { remember } from "../../modules/remember.js";
import { groupBy } from "../group-by.js";
import { DECLARATION_FILE, findFiles, type Found } from "../sources/find-files.js";
import type { SourceModule } from "../sources/module.js";
import type { OnProgress } from "../sources/project.js";
import { Sources } from "../sources/sources.js";
import { Syntax } from "../sources/syntax.js";
import { candidatesIn, type Candidate } from "./candidates.js";
import { obstacleToDroppingConst } from "./const-enums.js";
import type { Edit } from "./edits.js";
import { AMBIENT, obstacleInGenerated, obstacleTo, obstacleToErasing } from "./obstacles.js";
import { Rewriter, type Choice } from "./rewrite.js";
import { usualManner } from "./style.js";
import { mayImport, UsageSearch } from "./usage.js";
import { Values } from "./values.js";

const MAY_HAVE_ENUM = /\benum(?:\s|\/\*[^]*?\*\/)+[\w$\\\u0080-\uffff]+\s*[{/]/;
const ENUM_LINE = /^([ \t]*(?:export\s+)?)(?:declare\s+)?(?:const\s+)?enum\s+([^\s{]+)/;

export interface Rewrite {
  file: string;
  /** As it was read, without a byte-order mark. */
  text: string;
  edits: Edit[];
  choices: Choice[];
}

export class Adoption {
  readonly rewrites: Rewrite[] = [];
  /** A warning for each enum that stays as it is. */
  readonly left: Problem[] = [];
  readonly errors: Problem[];
  /** How many enums had their call before. */
  alreadyAdopted = 0;
  readonly found: Found;
  private readonly sources = new Sources();
  private readonly values = new Values(this.sources);

  constructor(
    paths: readonly string[],
    private readonly erasable: boolean,
    onProgress?: OnProgress,
  ) {
    this.found = findFiles(paths, (name) => mayImport(name) || DECLARATION_FILE.test(name));
    const { files, problems } = this.found;
    this.errors = [...problems];
    const candidates = files.flatMap((file, index) => {
      onProgress?.("Reading", index, files.length);
      return this.candidatesIn(file).filter((candidate) => this.isWanted(candidate));
    });
    this.rewrite(this.choose(candidates, onProgress), onProgress);
  }

  private candidatesIn(file: string): Candidate[] {
    if (!isTypeScript(file) && !COMPONENT_FILE.test(file)) return [];
    const decoded = this.sources.read(file);
    const { text, fault } = decoded;
    if (!MAY_HAVE_ENUM.test(text) && !(fault && text === "")) return [];
    if (DECLARATION_FILE.test(file) && !fault) {
      for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
        const [, margin = "", name] = ENUM_LINE.exec(line) ?? [];
        if (name) this.leaveAt(file, { line: index + 1, column: margin.length + 1 }, name, AMBIENT);
      }
      return [];
    }
    try {
      return this.sources.load(file, decoded).flatMap((module) => this.candidatesOf(module));
    } catch (error) {
      this.errors.push(problemOf(error));
      return [];
    }
  }

  private candidatesOf(module: SourceModule): Candidate[] {
    const { file, text, syntax } = module;
    if (!(syntax instanceof Syntax)) {
      this.errors.push(problemAt("error", file, syntax, syntax.message));
      return [];
    }
    const problems = mentionsMacro(text) ? module.problems : [];
    for (const problem of problems) this.errors.push(problem);
    return problems.length > 0 ? [] : candidatesIn(module, syntax);
  }

  private isWanted(candidate: Candidate): boolean {
    if (candidate.isAdopted && (!this.erasable || candidate.first.declare)) {
      this.alreadyAdopted++;
      return false;
    }
    const obstacle =
      obstacleTo(candidate, this.values) ??
      obstacleInGenerated(candidate, this.found.roots) ??
      obstacleToDroppingConst(candidate, this.sources) ??
      (this.erasable ? obstacleToErasing(candidate, this.values) : undefined);
    if (obstacle) this.leave(candidate, obstacle);
    return !obstacle;
  }

  private choose(candidates: Candidate[], onProgress?: OnProgress): Choice[] {
    const usages = new UsageSearch(this.sources).run(candidates, this.found, onProgress);
    return [...usages].flatMap(([candidate, { keysAreSeen, changedAt }]) => {
      if (changedAt === undefined) {
        return {
          candidate,
          reverseKeys: keysAreSeen && !candidate.isAdopted && this.values.mayBeNumbers(candidate),
        };
      }
      this.leave(
        candidate,
        `its object is changed at ${changedAt}, and would be read-only. Change a copy there.`,
      );
      return [];
    });
  }

  private rewrite(chosen: Choice[], onProgress?: OnProgress): void {
    const usual = usualManner(this.found.files.map((file) => this.sources.read(file).text));
    const byModule = [...groupBy(chosen, ({ candidate }) => candidate.module)];
    const byFile = new Map<string, Rewrite>();
    for (const [done, [module, wanted]] of byModule.entries()) {
      onProgress?.("Checking", done, byModule.length);
      const { file } = module;
      const { text } = this.sources.read(file);
      const index = this.sources.load(file).indexOf(module);
      const rewriter = new Rewriter(
        module,
        module.syntax as Syntax,
        text,
        index,
        usual,
        (candidate, reason) => this.leave(candidate, reason),
      );
      const plain = rewriter.accept(wanted);
      const { choices } = this.erasable
        ? rewriter.accept(rewriter.erased(plain.choices, plain.facts))
        : plain;
      if (choices.length === 0) continue;
      const rewrite = remember(byFile, file, (): Rewrite => ({
        file,
        text,
        edits: [],
        choices: [],
      }));
      rewrite.edits = rewrite.edits.concat(rewriter.editsFor(choices));
      rewrite.choices = rewrite.choices.concat(choices);
    }
    for (const rewrite of byFile.values()) this.rewrites.push(rewrite);
  }

  private leave({ module, first, name }: Candidate, reason: string): void {
    this.leaveAt(module.file, placeOf(first), name, reason);
  }

  private leaveAt(file: string, place: Place, name: string, reason: string): void {
    this.left.push(problemAt("warning", file, place, `${name} is left: ${reason}`));
  }
}

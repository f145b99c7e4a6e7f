// The edits that adopt a module's enums, once the expander has accepted their result.
import type * as t from "@babel/types";
import { isSettled, type ModuleInfo, type SettledEnumInfo } from "../../expand/module-info.js";
import type { Place } from "../../syntax/diagnostics.js";
import { membersOfDeclaration, nameOf } from "../../syntax/nodes.js";
import { withExport } from "../../syntax/statements.js";
import { modulesInFile, type SourceModule } from "../sources/module.js";
import type { Syntax } from "../sources/syntax.js";
import type { Candidate } from "./candidates.js";
import { applyEdits, insertion, statementAfter, type Edit } from "./edits.js";
import { macroImportFor } from "./macro-import.js";
import { NOT_CONSTANT } from "./obstacles.js";
import { styleOf, type Manner, type Style } from "./style.js";

export interface Choice {
  candidate: Candidate;
  reverseKeys: boolean;
  /** Set to write it as `declare enum`. */
  values?: SettledEnumInfo["members"];
}

export class Rewriter {
  private readonly style: Style;

  constructor(
    private readonly module: SourceModule,
    private readonly syntax: Syntax,
    /** That of the whole file. */
    private readonly text: string,
    /** The module's place among those of its file. */
    private readonly index: number,
    usual: Manner,
    private readonly leave: (candidate: Candidate, reason: string) => void,
  ) {
    this.style = styleOf(text, syntax, usual);
  }

  /** Those that the expander takes together, and what it makes of them. Halving finds the others. */
  accept(choices: Choice[], accepted: Choice[] = []): { choices: Choice[]; facts?: ModuleInfo } {
    const [only, another] = choices;
    if (!only) return { choices: accepted };
    const together = [...accepted, ...choices];
    const text = applyEdits(this.text, this.editsFor(together));
    const { facts } = modulesInFile(this.module.file, text)[this.index] as SourceModule;
    const [refusal] = facts.diagnostics;
    if (!refusal) return { choices: together, facts };
    if (!another) {
      this.leave(only.candidate, `the build would refuse it. ${refusal.message}`);
      return { choices: accepted };
    }
    const half = choices.length >> 1;
    const first = this.accept(choices.slice(0, half), accepted);
    const { choices: all, facts: latest } = this.accept(choices.slice(half), first.choices);
    return { choices: all, facts: latest ?? first.facts };
  }

  /** The same choices as `declare enum`, given the facts that `accept` gave with them. */
  erased(choices: Choice[], facts: ModuleInfo | undefined): Choice[] {
    const edits = this.editsFor(choices);
    return choices.flatMap((choice) => {
      const { first } = choice.candidate;
      const { line, column } = placeAfter(edits, this.text, first);
      const fact = facts?.enums.find((fact) => fact.line === line && fact.column === column);
      if (fact && isSettled(fact)) return { ...choice, values: fact.members };
      this.leave(choice.candidate, NOT_CONSTANT);
      return [];
    });
  }

  editsFor(choices: Choice[]): Edit[] {
    const { module, syntax, text, style } = this;
    const unadopted = choices.filter(({ candidate }) => !candidate.isAdopted);
    const spellings = choices.flatMap((choice) =>
      choice.candidate.blocks.flatMap((block) => this.respelled(block, choice)),
    );
    if (unadopted.length === 0) return spellings;
    const declarations = unadopted.map(({ candidate }) => candidate.first);
    const { callee, edits } = macroImportFor(module, syntax, declarations, text, style);
    const calls = unadopted.map(({ candidate: { name, blocks }, reverseKeys }) => {
      const call = `${callee}(${name}${reverseKeys ? ", { reverseKeys: true }" : ""})`;
      return statementAfter(withExport(syntax.tree, blocks.at(-1) as t.Node), call, text, style);
    });
    return [...edits, ...calls, ...spellings];
  }

  private respelled(block: t.TSEnumDeclaration, { values }: Choice): Edit[] {
    const start = block.start as number;
    const keyword = block.const
      ? (/^const[ \t]*/.exec(this.text.slice(start, block.id.start as number))?.[0] ?? "")
      : "";
    if (!values) return keyword ? [{ start, end: start + keyword.length, text: "" }] : [];
    const byName = new Map(values.map(({ name, value }) => [name, value]));
    const counted = membersOfDeclaration(block).filter(({ initializer }) => !initializer);
    return [
      { start, end: start + keyword.length, text: "declare " },
      ...counted.map(({ id }) => insertion(id.end as number, ` = ${byName.get(nameOf(id))}`)),
    ];
  }
}

/** Where a node starts once the edits are made. */
function placeAfter(edits: Edit[], text: string, node: t.Node): Place {
  const start = node.start as number;
  const earlier = edits.filter(({ end }) => end <= start);
  const lines = applyEdits(text.slice(0, start), earlier).split(/\r\n|[\n\r\u2028\u2029]/);
  return { line: lines.length, column: (lines.at(-1) as string).length + 1 };
}

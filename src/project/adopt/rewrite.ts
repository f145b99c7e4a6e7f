// Makes the edits that adopt a module's enums, and checks that the expander accepts the result.
import type * as t from "@babel/types";
import { isSettled, type ModuleInfo, type SettledEnumInfo } from "../../expand/module-info.js";
import { placeAt, type Place } from "../../syntax/diagnostics.js";
import { membersOfDeclaration, nameOf } from "../../syntax/nodes.js";
import { withExport } from "../../syntax/statements.js";
import type { Tree } from "../../syntax/tree.js";
import type { Module } from "../../modules/module.js";
import { modulesInFile } from "../sources/sources.js";
import type { TypeScriptEnum } from "../typescript-enums.js";
import { applyEdits, insertion, statementAfter, type TextEdit } from "./edits.js";
import { macroImportFor } from "./macro-import.js";
import { NOT_CONSTANT } from "./skip-reasons.js";
import { styleOf, type Style } from "./style.js";

export interface PlannedEnum {
  candidate: TypeScriptEnum;
  reverseKeys: boolean;
  /** The values of its members, if it is to become a `declare enum`. */
  values?: SettledEnumInfo["members"];
}

export class Rewriter {
  private readonly style: Style;

  constructor(
    private readonly module: Module,
    private readonly tree: Tree,
    /** The whole file's text, with a component's markup. */
    private readonly text: string,
    /** Which of its file's modules this is. A component may have several. */
    private readonly index: number,
    defaults: Style,
    private readonly skip: (candidate: TypeScriptEnum, reason: string) => void,
  ) {
    this.style = styleOf(text, tree, defaults);
  }

  /**
   * The enums that expand without an error, and the analysis of the edited module. After an
   * error, it bisects to find and skip the enums that cause it.
   */
  accept(
    enums: PlannedEnum[],
    accepted: PlannedEnum[] = [],
  ): { enums: PlannedEnum[]; info?: ModuleInfo } {
    const [only, another] = enums;
    if (!only) return { enums: accepted };
    const together = [...accepted, ...enums];
    const text = applyEdits(this.text, this.editsFor(together));
    const info = (modulesInFile(this.module.file, text)[this.index] as Module).info;
    const [error] = info.diagnostics;
    if (!error) return { enums: together, info };
    if (!another) {
      this.skip(only.candidate, `the build would refuse it. ${error.message}`);
      return { enums: accepted };
    }
    const half = enums.length >> 1;
    const first = this.accept(enums.slice(0, half), accepted);
    const { enums: all, info: latest } = this.accept(enums.slice(half), first.enums);
    return { enums: all, info: latest ?? first.info };
  }

  /** Adds the values that `declare enum` needs, from the analysis that `accept` returned. */
  erased(enums: PlannedEnum[], info: ModuleInfo | undefined): PlannedEnum[] {
    const edits = this.editsFor(enums);
    return enums.flatMap((planned) => {
      const { first } = planned.candidate;
      const { line, column } = placeAfter(edits, this.text, first);
      const expanded = info?.enums.find((one) => one.line === line && one.column === column);
      if (expanded && isSettled(expanded)) return { ...planned, values: expanded.members };
      this.skip(planned.candidate, NOT_CONSTANT);
      return [];
    });
  }

  editsFor(enums: PlannedEnum[]): TextEdit[] {
    const { module, tree, text, style } = this;
    const unadopted = enums.filter(({ candidate }) => !candidate.isAdopted);
    const inDeclarations = enums.flatMap((planned) =>
      planned.candidate.blocks.flatMap((block) => this.declarationEdits(block, planned)),
    );
    if (unadopted.length === 0) return inDeclarations;
    const declarations = unadopted.map(({ candidate }) => candidate.first);
    const { callee, edits } = macroImportFor(module, tree, declarations, text, style);
    const calls = unadopted.map(({ candidate: { name, blocks }, reverseKeys }) => {
      const call = `${callee}(${name}${reverseKeys ? ", { reverseKeys: true }" : ""})`;
      return statementAfter(withExport(tree, blocks.at(-1) as t.Node), call, text, style);
    });
    return [...edits, ...calls, ...inDeclarations];
  }

  /** Drops `const`. For a `declare enum`, also adds the keyword and the implicit values. */
  private declarationEdits(block: t.TSEnumDeclaration, { values }: PlannedEnum): TextEdit[] {
    const start = block.start as number;
    const keyword = block.const
      ? (/^const[ \t]*/.exec(this.text.slice(start, block.id.start as number))?.[0] ?? "")
      : "";
    if (!values) return keyword ? [{ start, end: start + keyword.length, text: "" }] : [];
    const byName = new Map(values.map(({ name, value }) => [name, value]));
    const implicit = membersOfDeclaration(block).filter(({ initializer }) => !initializer);
    return [
      { start, end: start + keyword.length, text: "declare " },
      ...implicit.map(({ id }) => insertion(id.end as number, ` = ${byName.get(nameOf(id))}`)),
    ];
  }
}

/** Where a node starts once the edits are made. */
function placeAfter(edits: TextEdit[], text: string, node: t.Node): Place {
  const start = node.start as number;
  const earlier = edits.filter(({ end }) => end <= start);
  const before = applyEdits(text.slice(0, start), earlier);
  return placeAt(before, before.length);
}

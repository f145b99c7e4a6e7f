// Makes the edits that adopt a module's enums, and checks that the expander accepts the result.
import type * as t from "@babel/types";
import { endOf, startOf, membersOfDeclaration, nameOf } from "../../syntax/nodes.js";
import { isSettled, type SettledEnumInfo } from "../../expand/module-info.js";
import { placeOf } from "../../syntax/diagnostics.js";
import { withExport } from "../../syntax/statements.js";
import type { Tree } from "../../syntax/tree.js";
import type { Module } from "../../modules/module.js";
import { modulesInFile } from "../sources/sources.js";
import type { TypeScriptEnum } from "../typescript-enums.js";
import { applyEdits, insertion, statementAfter, type TextEdit } from "./edits.js";
import { macroImportFor } from "./macro-import.js";
import type { Repository } from "./repository.js";
import { NOT_CONSTANT } from "./skip-reasons.js";
import type { Style } from "./style.js";

export interface PlannedEnum {
  candidate: TypeScriptEnum;
  reverseKeys: boolean;
  /** The values of its members, if it is to become a `declare enum`. */
  values?: SettledEnumInfo["members"];
}

export class Rewriter {
  private readonly tree: Tree;
  /** The whole file's text, with a component's markup. */
  private readonly text: string;

  constructor(
    private readonly module: Module,
    private readonly repository: Repository,
    private readonly style: Style,
    private readonly skip: (candidate: TypeScriptEnum, reason: string) => void,
  ) {
    this.tree = module.tree as Tree;
    this.text = repository.read(module.file).text;
  }

  /** Those of `wanted` that the build accepts, and the edits that adopt them. */
  run(wanted: PlannedEnum[], erasable = false): { enums: PlannedEnum[]; edits: TextEdit[] } {
    const plain = this.accept(wanted);
    const { enums } = erasable ? this.accept(this.erased(plain.enums, plain.edited)) : plain;
    return { enums, edits: this.editsFor(enums) };
  }

  /**
   * The enums that expand without an error, and the edited module. After an
   * error, it bisects to find and skip the enums that cause it.
   */
  private accept(
    enums: PlannedEnum[],
    accepted: PlannedEnum[] = [],
  ): { enums: PlannedEnum[]; edited?: Module } {
    const [only, another] = enums;
    if (!only) return { enums: accepted };
    const together = [...accepted, ...enums];
    const text = applyEdits(this.text, this.editsFor(together));
    const { file } = this.module;
    // A component may have several modules.
    const index = this.repository.load(file).indexOf(this.module);
    const edited = modulesInFile(file, text)[index] as Module;
    const [error] = edited.info.diagnostics;
    if (!error) return { enums: together, edited };
    if (!another) {
      this.skip(only.candidate, `the build would refuse it. ${error.message}`);
      return { enums: accepted };
    }
    const half = enums.length >> 1;
    const first = this.accept(enums.slice(0, half), accepted);
    const { enums: all, edited: latest } = this.accept(enums.slice(half), first.enums);
    return { enums: all, edited: latest ?? first.edited };
  }

  /** Adds the values that `declare enum` needs, from the module that `accept` returned. */
  private erased(enums: PlannedEnum[], edited: Module | undefined): PlannedEnum[] {
    // Edits neither add nor move a declaration, so each keeps its index among them.
    const after = edited?.tree?.mergeables ?? [];
    const placed = new Map(edited?.info.enums.map((one) => [`${one.line}:${one.column}`, one]));
    return enums.flatMap((planned) => {
      const { line, column } = placeOf(
        after[this.tree.mergeables.indexOf(planned.candidate.first)] as t.Node,
      );
      const expanded = placed.get(`${line}:${column}`);
      if (expanded && isSettled(expanded)) return { ...planned, values: expanded.members };
      this.skip(planned.candidate, NOT_CONSTANT);
      return [];
    });
  }

  private editsFor(enums: PlannedEnum[]): TextEdit[] {
    const { module, tree, text, style } = this;
    const unadopted = enums.filter(({ candidate }) => !candidate.isAdopted);
    const inDeclarations = enums.flatMap((planned) =>
      planned.candidate.blocks.flatMap((block) => this.declarationEdits(block, planned)),
    );
    if (unadopted.length === 0) return inDeclarations;
    const declarations = unadopted.map(({ candidate }) => candidate.first);
    const { callee, edits } = macroImportFor(module, declarations, this.repository, style);
    const calls = unadopted.map(({ candidate: { name, blocks }, reverseKeys }) => {
      const call = `${callee}(${name}${reverseKeys ? ", { reverseKeys: true }" : ""})`;
      return statementAfter(withExport(tree, blocks.at(-1) as t.Node), call, text, style);
    });
    return [...edits, ...calls, ...inDeclarations];
  }

  /** Drops `const`. For a `declare enum`, also adds the keyword and the implicit values. */
  private declarationEdits(block: t.TSEnumDeclaration, { values }: PlannedEnum): TextEdit[] {
    const start = startOf(block);
    const keyword = block.const
      ? (/^const[ \t]*/.exec(this.text.slice(start, startOf(block.id)))?.[0] ?? "")
      : "";
    if (!values) return keyword ? [{ start, end: start + keyword.length, text: "" }] : [];
    const byName = new Map(values.map(({ name, value }) => [name, value]));
    const implicit = membersOfDeclaration(block).filter(({ initializer }) => !initializer);
    return [
      { start, end: start + keyword.length, text: "declare " },
      ...implicit.map(({ id }) => insertion(endOf(id), ` = ${byName.get(nameOf(id))}`)),
    ];
  }
}

// What `enumx list --json` prints. Version 1 only ever gains fields; docs/list-json.md describes each.
import { generatedExportsOf, type AdditionInfo, type EnumInfo } from "../expand/module-info.js";
import { byPlace, type Place } from "../syntax/diagnostics.js";
import type { BaseName } from "../model/base.js";
import type { Kind, Value } from "../model/enum.js";
import { blockOf, boundsOf, type Integer } from "../model/registry.js";
import type { Located } from "./blocks/targets.js";
import type { EntryInfo } from "./blocks/simulate.js";
import { analyzeBlocks, type AddedMember, type LoadedEnum } from "./blocks/analyze.js";
import { encodeValue, type JsonValue } from "./encode.js";
import { moduleNameOf } from "../modules/expand-file.js";
import { remember } from "../modules/collections.js";
import { byCodeUnit, shownPath } from "../modules/files/paths.js";
import { inOrder, listProblem, type ListedProblem } from "../modules/files/problem.js";
import { enumsOf, type ProjectEnum } from "./plain-enums/describe.js";
import type { Project } from "./sources/project.js";
import type { Module } from "../modules/module.js";

export interface Listing {
  formatVersion: 1;
  modules: ListedModule[];
  blockEnums: ListedBlockEnum[];
  problems: ListedProblem[];
}

export interface ListedModule {
  file: string;
  module: string;
  enums: ListedEnum[];
  generatedExports: ListedExport[];
  additions: ListedAddition[];
}

export interface ListedMember extends Place {
  name: string;
  /** Null where the source does not settle it. */
  value: JsonValue | null;
  doc: string | null;
}

export interface ListedEnum extends Place {
  name: string;
  container: string[];
  kind: Kind;
  /** Set for a TypeScript enum that no macro adopts, which only `--all-enums` lists. */
  plain: "enum" | "const enum" | null;
  /** Null where the source does not settle it. */
  base: BaseName | null;
  open: boolean;
  exportedAs: string[];
  doc: string | null;
  /** Why it is built at run time, if it is. */
  unsettled: (Place & { message: string }) | null;
  /** False if its definition may have members that are not listed. */
  complete: boolean;
  members: ListedMember[];
}

interface ListedExport extends Place {
  name: string;
  /** An index into the module's `enums`. */
  enum: number;
  kind: "enum" | "member";
}

interface EnumReference extends Place {
  name: string;
  file: string;
}

export interface ListedAddition extends Place {
  macro: AdditionInfo["macro"];
  target: string;
  enum: EnumReference | null;
  block: JsonValue | null;
  unconditional: boolean;
  members: ListedMember[];
}

export interface ListedBlockEnum extends EnumReference {
  blockLength: JsonValue;
  numBlocks: number;
  blocks: ListedBlock[];
}

export interface ListedBlock {
  /** 0 gathers the members that lie in no block, and has no bounds. */
  block: JsonValue;
  first: JsonValue | null;
  last: JsonValue | null;
  used: number;
  filledBy: { file: string; members: string[] }[];
}

type AddedByEntry = Map<EntryInfo, AddedMember & { target: LoadedEnum }>;

export function listProject(project: Project): Listing {
  const blocks = analyzeBlocks(project);
  const blockEnums = [...blocks.enums.values()];
  const addedByEntry: AddedByEntry = new Map(
    blockEnums.flatMap((target) =>
      target.added.map((added) => [added.entry, { ...added, target }]),
    ),
  );
  return {
    formatVersion: 1,
    modules: project.modules
      .map((module) => ({ module, enums: enumsOf(project, module) }))
      .filter(({ module, enums }) => enums.length + module.info.additions.length > 0)
      .map(({ module, enums }) => listModule(module, enums, addedByEntry))
      .sort(byFile),
    blockEnums: blockEnums.map(listBlockEnum).sort(byFile),
    problems: inOrder([...project.problems, ...blocks.problems]).map(listProblem),
  };
}

function listModule(
  { file, info }: Module,
  enums: ProjectEnum[],
  addedByEntry: AddedByEntry,
): ListedModule {
  return {
    file: shownPath(file),
    module: moduleNameOf(file),
    enums: enums.map(listEnum),
    generatedExports: generatedExportsOf(info).map((generated) => ({
      name: generated.name,
      enum: enums.findIndex((other) => byPlace(other, generated.owner) === 0),
      kind: generated.member ? "member" : "enum",
      ...lineAndColumn(generated),
    })),
    additions: info.additions.map((addition) => listAddition(addition, addedByEntry)),
  };
}

function listEnum(info: ProjectEnum): ListedEnum {
  const { name, container, kind, plain = null, base = null, open, unsettled } = info;
  return {
    ...{ name, container, kind, plain, base, open },
    exportedAs: [...info.exportedAs, ...info.commonJsExports],
    doc: info.doc ?? null,
    ...lineAndColumn(info),
    unsettled: unsettled ? { message: unsettled.message, ...lineAndColumn(unsettled) } : null,
    complete: info.complete,
    members: info.members.map((member) => listMember(member, member.value)),
  };
}

function listAddition(info: AdditionInfo, addedByEntry: AddedByEntry): ListedAddition {
  const first = addedByEntry.get(info.entries[0] as EntryInfo);
  const block = first ? first.addition.block : info.block?.value;
  return {
    macro: info.macro,
    target: info.target.text,
    enum: first ? referenceTo(first.target) : null,
    block: block === undefined ? null : encodeBlock(block),
    unconditional: info.unconditional,
    ...lineAndColumn(info),
    members: info.entries.map((entry) => {
      const added = addedByEntry.get(entry);
      return listMember(entry, added?.certain ? added.value : undefined);
    }),
  };
}

function listMember(member: EntryInfo, value: Value | undefined): ListedMember {
  return {
    name: member.name,
    value: value === undefined ? null : encodeValue(value),
    doc: member.doc ?? null,
    ...lineAndColumn(member),
  };
}

/** Only the blocks that have members are listed: there may be billions of others. */
function listBlockEnum(blockEnum: LoadedEnum): ListedBlockEnum {
  const { module, info, registry, added } = blockEnum;
  const blocks = new Map<bigint, Map<Module, string[]>>();
  const record = (by: Module, name: string, value: Value): void => {
    const byModule = remember(blocks, blockOf(registry, value as Integer), () => new Map());
    remember<Module, string[]>(byModule, by, () => []).push(name);
  };
  for (const { name, value } of info.members) record(module, name, value);
  for (const { addition, entry, value } of added) {
    if (value !== undefined) record(addition.module, entry.name, value);
  }

  return {
    ...referenceTo(blockEnum),
    blockLength: encodeValue(info.blockLength),
    numBlocks: info.numBlocks,
    blocks: [...blocks]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([block, byModule]) => {
        const [first = null, last = null] = block ? boundsOf(registry, block).map(encodeValue) : [];
        const filledBy = Array.from(byModule, ([{ file }, members]) => ({
          file: shownPath(file),
          members,
        })).sort(byFile);
        const used = filledBy.reduce((sum, { members }) => sum + members.length, 0);
        return { block: encodeBlock(block), first, last, used, filledBy };
      }),
  };
}

function encodeBlock(block: Integer): JsonValue {
  return encodeValue(Number.isSafeInteger(Number(block)) ? Number(block) : block);
}

function referenceTo({ module, info }: Located<EnumInfo>): EnumReference {
  return { name: info.name, file: shownPath(module.file), ...lineAndColumn(info) };
}

function lineAndColumn({ line, column }: Place): Place {
  return { line, column };
}

function byFile(a: { file: string }, b: { file: string }): number {
  return byCodeUnit(a.file, b.file);
}

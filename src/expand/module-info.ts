// What expansion learns about one file, as plain data with no syntax tree in it.
import type { BaseName } from "../model/base.js";
import type { Entry, Kind, Member, Value } from "../model/enum.js";
import type { Diagnostic, Place } from "../syntax/diagnostics.js";
import type { Format, ImportedName } from "../syntax/imports.js";

/** `value` is absent if only run time knows it. */
export interface MemberInfo extends Entry, Place {
  /** Its written value is more than a literal, so in the call form TypeScript cannot know it. */
  computed?: true;
  doc?: string;
}

export interface EnumInfo extends Place {
  name: string;
  kind: Kind;
  /** Whether it was written as an `enum` declaration. */
  declared: boolean;
  /** Why it is built at run time, if it is: the first thing that the build could not know. */
  unsettled?: Diagnostic;
  /** Absent if only run time knows it. The other options may then differ from those here too. */
  base?: BaseName;
  open: boolean;
  typeName?: string;
  /** The `name` option, which tells one block enum's member type from another's. */
  nameOption?: string;
  blockLength: number | bigint;
  numBlocks: number;
  doc?: string;
  /** In declared order. For a block enum, only those of the definition itself. */
  members: MemberInfo[];
  /** False if it may have more members, whose names only run time knows. */
  complete: boolean;
  /** The variable that holds it, if that is a `const`. */
  binding?: string;
  /** The names of the functions, classes and namespaces around it, outermost first. */
  container: string[];
  topLevel: boolean;
  /** Its names as an export of an ES module, generated ones and "default" included. */
  exportedAs: string[];
  /** Its names on `exports` or `module.exports`. Other code can replace these. */
  commonJsExports: string[];
  generatedExports: GeneratedExportInfo[];
}

/** What is sure of an enum that is not `unsettled`. */
export type SettledEnumInfo = Omit<EnumInfo, "members"> & {
  base: BaseName;
  members: (MemberInfo & Member)[];
};

export function isSettled(info: EnumInfo): info is SettledEnumInfo {
  return !info.unsettled;
}

export interface AdditionInfo extends Place {
  macro: "add" | "addInBlock";
  /** `local` is an index into the file's enums. With neither field, the target is unknown. */
  target: { text: string; local?: number; imported?: ImportedName };
  /** With neither `value` nor `imported`, the block is known only at run time. */
  block?: Place & { value?: number | bigint; imported?: ImportedName };
  /** `value` is the written value. `assigned` is the final one, if this file alone decides it. */
  entries: (Entry & Place & { doc?: string; assigned?: Value })[];
  /** Whether it runs exactly once, when the module loads. */
  unconditional: boolean;
}

/** A use of `addBlocks` or `setBlockLength`, or an addition that is left to run time. */
export interface RuntimeChangeInfo extends Place {
  function: string;
  target: AdditionInfo["target"];
  block?: AdditionInfo["block"];
}

/** A `match` on an imported enum, whose arms cannot be checked from this file alone. */
export interface MatchInfo extends Place {
  imported: ImportedName;
  arms: (Place & { name: string })[];
  hasFallback: boolean;
}

/** A binding that `exportedEnum` or `exportMembers` exports and the source does not. */
export interface GeneratedExportInfo extends Place {
  name: string;
  /** Absent when the export is the enum itself. */
  member?: { value?: Value; doc?: string };
}

export interface ModuleInfo {
  format: Format;
  /** In the order of their macro calls. */
  enums: EnumInfo[];
  additions: AdditionInfo[];
  runtimeChanges: RuntimeChangeInfo[];
  matches: MatchInfo[];
  /** Every error, in source order. A call with an error is missing from the lists above. */
  diagnostics: Diagnostic[];
}

/** Those of settled enums come first, since declaration files that users keep have that order. */
export function generatedExportsOf({
  enums,
}: ModuleInfo): (GeneratedExportInfo & { owner: EnumInfo })[] {
  return enums
    .toSorted((a, b) => Number(isSettled(b)) - Number(isSettled(a)))
    .flatMap((owner) => owner.generatedExports.map((generated) => ({ ...generated, owner })));
}

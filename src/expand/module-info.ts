// What expansion learns about one file, as plain data with no syntax tree in it.
import type { BaseName } from "../model/base.js";
import type { Entry, Kind, Member, Value } from "../model/enum.js";
import type { Diagnostic, Place } from "../syntax/diagnostics.js";
import type { ImportedName } from "../syntax/imports.js";

export interface MemberInfo extends Member, Place {
  /** Its written value is more than a literal, so in the call form TypeScript cannot know it. */
  computed?: true;
  doc?: string;
}

export interface EnumInfo extends Place {
  name: string;
  kind: Kind;
  /** Whether it was written as an `enum` declaration. */
  declared: boolean;
  base: BaseName;
  open: boolean;
  typeName?: string;
  /** The `name` option, which tells one block enum's member type from another's. */
  nameOption?: string;
  blockLength: number | bigint;
  numBlocks: number;
  doc?: string;
  /** In declared order. For a block enum, only those of the definition itself. */
  members: MemberInfo[];
  /** The variable that holds it, if that is a `const`. */
  binding?: string;
  /** The names of the functions, classes and namespaces around it, outermost first. */
  container: string[];
  topLevel: boolean;
  /** Its names as an export of an ES module, generated ones and "default" included. */
  exportedAs: string[];
  /** Its names on `exports` or `module.exports`. Other code can replace these. */
  commonJsExports: string[];
}

/** An enum that is built when its module loads, since the build cannot know all of it. */
export interface UnsettledEnumInfo extends Omit<EnumInfo, "members" | "base"> {
  /** What the build could not know first. */
  reason: Diagnostic;
  /** Absent if that, too, is not known. Then the other options may be other than listed as well. */
  base?: BaseName;
  /** Those whose names are known. */
  members: (Entry & Omit<MemberInfo, "value">)[];
  /** Whether it has no others. */
  complete: boolean;
  /** The bindings that `exportedEnum` or `exportMembers` exports for it, and the source does not. */
  generatedExports: Omit<GeneratedExportInfo, "enum">[];
}

export interface AdditionInfo extends Place {
  macro: "add" | "addInBlock";
  /** `local` is an index into the file's enums. With neither field, the target is unknown. */
  target: { text: string; local?: number; imported?: ImportedName };
  /** With neither `value` nor `imported`, the block is known only at run time. */
  block?: Place & { value?: number | bigint; imported?: ImportedName };
  /** `value` is the written one; `assigned` is the member's, where this file alone settles it. */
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

/** A `match` on an imported enum, whose arms its own file cannot judge. */
export interface MatchInfo extends Place {
  imported: ImportedName;
  arms: (Place & { name: string })[];
  hasFallback: boolean;
}

/** A binding that `exportedEnum` or `exportMembers` exports and the source does not. */
export interface GeneratedExportInfo extends Place {
  name: string;
  /** An index into the file's enums. */
  enum: number;
  /** Absent when the export is the enum itself. */
  member?: { value?: Value; doc?: string };
}

export interface ModuleInfo {
  format: "module" | "commonjs";
  /** Only those that the build knows whole. */
  enums: EnumInfo[];
  unsettled: UnsettledEnumInfo[];
  additions: AdditionInfo[];
  runtimeChanges: RuntimeChangeInfo[];
  matches: MatchInfo[];
  generatedExports: GeneratedExportInfo[];
  /** Every error, in source order. What has one is missing from the lists above. */
  diagnostics: Diagnostic[];
}

/** What each step gave for one macro call. Syntax in it is shown as its source text. */
export interface Steps extends Place {
  macro: string;
  read: unknown;
  evaluate: unknown;
  check: unknown;
  emit: unknown;
  inline: unknown;
}

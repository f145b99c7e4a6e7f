// The enums as the source has them now, in the shape in which they are compared with the lock.
import type { EnumInfo } from "../../expand/module-info.js";
import type { Place } from "../../syntax/diagnostics.js";
import { DEFAULT_BASE, type BaseName } from "../../model/base.js";
import type { Value } from "../../model/enum.js";
import { RULES } from "../../model/kinds.js";
import type { LoadedEnum, BlockAnalysis } from "../blocks/analyze.js";
import { addsMembers, type Located } from "../blocks/targets.js";
import { enumsOf, withProjectValues, type ProjectEnum } from "../plain-enums/describe.js";
import type { Project } from "../sources/project.js";
import type { LockedEnum, LockedMember } from "./format.js";
import type { Module } from "../../modules/module.js";

export interface CurrentEnum {
  name: string;
  file: string;
  place: Place;
  source: Located<ProjectEnum>;
  /** A plain enum without `--all-enums`, which counts only if the lock records it. */
  needsRecord: boolean;
  /** Undefined if run time picks one of `possibleBases`. */
  base: BaseName | undefined;
  possibleBases: BaseName[];
  open: boolean;
  isFlags: boolean;
  /** Whether it is a declaration, in which `E[value]` gives a name. */
  hasReverseKeys: boolean;
  /** In declared order. */
  members: Map<string, CurrentMember>;
  /** A spread or call that may still add, at run time, a member that the file `adder` once added. */
  dynamicSourceFor(adder: string): { file: string; place: Place } | undefined;
}

export interface CurrentMember {
  name: string;
  /** Unless `certain`, this is undefined, or its value in just one load order. */
  value: Value | undefined;
  certain: boolean;
  file: string;
  place: Place;
}

export function currentEnums(
  project: Project,
  modules: Module[],
  blocks: BlockAnalysis,
): CurrentEnum[] {
  const definers = Array.from(blocks.enums.values(), ({ module }) => module);
  return [...new Set([...modules, ...definers])].flatMap((module) =>
    enumsOf(project, module, true).map((info) =>
      currentEnum(project, { module, info }, blocks.enums.get(info)),
    ),
  );
}

/** A record that `--all-enums` wrote may hold values that the build leaves to run time. */
export function settleLockedValues(
  project: Project,
  record: LockedEnum,
  current: CurrentEnum,
): void {
  const { module, info } = current.source;
  const isUnsettled = ({ name }: LockedMember): boolean =>
    current.members.get(name)?.certain === false;
  if (project.allEnums || !info.unsettled || !record.members.some(isUnsettled)) return;
  const completed = withProjectValues(project, module, info);
  Object.assign(current, currentEnum(project, { module, info: completed }));
}

function currentEnum(
  project: Project,
  source: Located<ProjectEnum>,
  blockEnum?: LoadedEnum,
): CurrentEnum {
  const { info } = source;
  const { file } = source.module;
  const members = new Map<string, CurrentMember>();
  for (const place of info.members) {
    const { name, value } = place;
    members.set(name, { name, value, certain: value !== undefined, file, place });
  }
  for (const { addition, entry, value, certain } of blockEnum?.added ?? []) {
    const { name } = entry;
    if (members.has(name)) continue;
    members.set(name, { name, value, certain, file: addition.module.file, place: entry });
  }

  function dynamicSourceFor(adder: string): ReturnType<CurrentEnum["dynamicSourceFor"]> {
    if (info.unsettled) {
      return info.complete && info.kind !== "block" ? undefined : { file, place: info.unsettled };
    }
    const call = blockEnum?.runtimeChanges.find(
      (change) => change.module.file === adder && addsMembers(change.info),
    );
    return call && { file: adder, place: call.info };
  }

  const { base, open, kind, declared, plain } = info;
  const inferredBases: BaseName[] = declared ? RULES[kind].inferredBases : [DEFAULT_BASE, "String"];
  return {
    ...{ name: qualifiedName(info), file, place: info, base, open, members, dynamicSourceFor },
    source,
    needsRecord: !!plain && !project.allEnums,
    // A plain enum has no option that could hold its base, so only its values are held.
    possibleBases: base && !plain ? [base] : inferredBases,
    isFlags: kind === "flags",
    hasReverseKeys: declared && plain !== "const enum",
  };
}

/** With the functions, classes and namespaces around it, as in `Shop.Fruit`. */
export function qualifiedName({ container, name }: EnumInfo): string {
  return [...container, name].join(".");
}

export type SettledMember = CurrentMember & { value: Value };

export function settledMembers({ members }: CurrentEnum): SettledMember[] {
  return [...members.values()].filter(
    (member): member is SettledMember => member.certain && member.value !== undefined,
  );
}

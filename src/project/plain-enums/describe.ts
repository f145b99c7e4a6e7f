// A module's enums for `--all-enums`: with the plain ones, and with values from other files.
import type * as t from "@babel/types";
import { containerOf } from "../../expand/describe-module.js";
import type { EnumInfo, MemberInfo } from "../../expand/module-info.js";
import { fitsBase } from "../../model/base.js";
import { SCOPED } from "../../model/kinds.js";
import { memberPath } from "../../model/wording.js";
import { remember } from "../../modules/collections.js";
import { DECLARATION_FILE } from "../../modules/files/paths.js";
import type { Module } from "../../modules/module.js";
import { byPlace, placeOf, type Diagnostic } from "../../syntax/diagnostics.js";
import { isAmbient } from "../../syntax/enums.js";
import { docOf, membersOfDeclaration, nameOf } from "../../syntax/nodes.js";
import { withExport } from "../../syntax/statements.js";
import type { Located } from "../blocks/targets.js";
import type { Project } from "../sources/project.js";
import { mayHaveTypeScriptEnum } from "../sources/sources.js";
import { typeScriptEnumsIn, type TypeScriptEnum } from "../typescript-enums.js";
import { EnumValues } from "./values.js";

export interface ProjectEnum extends EnumInfo {
  /** Set if no macro adopts it. Its `base` is absent if it mixes strings and numbers. */
  plain?: "enum" | "const enum";
}

const valuesByProject = new WeakMap<Project, EnumValues>();

/** A module's enums, in source order. */
export function enumsOf(
  project: Project,
  module: Module,
  withPlain = project.allEnums,
): ProjectEnum[] {
  const adopted = module.info.enums.map((info) =>
    project.allEnums ? withProjectValues(project, module, info) : info,
  );
  return [...adopted, ...(withPlain ? plainEnumsOf(project, module) : [])].sort(byPlace);
}

export function enumsOfProject(project: Project): Located<ProjectEnum>[] {
  return project.modules.flatMap((module) =>
    enumsOf(project, module).map((info) => ({ module, info })),
  );
}

/** Ambient enums are left out: other code makes their objects. */
export function plainEnumsOf(project: Project, module: Module): ProjectEnum[] {
  if (DECLARATION_FILE.test(module.file) || !mayHaveTypeScriptEnum(module.file, module.text)) {
    return [];
  }
  return typeScriptEnumsIn(module).flatMap((found): ProjectEnum | [] => {
    const { name, tree, isAdopted } = found;
    const first = found.blocks.find((block) => !isAmbient(tree, block));
    if (isAdopted || !first) return [];
    const { members, unsettled } = describeMembers(project, found);
    const statement = withExport(tree, first);
    const topLevel = tree.parentOf(statement) === tree.program;
    const exportedAs = [...module.record.exports]
      .filter(([, entry]) => topLevel && "local" in entry && entry.local === name)
      .map(([as]) => as);
    return {
      ...placeOf(first),
      ...{ name, members, unsettled, topLevel, exportedAs },
      plain: first.const ? "const enum" : "enum",
      base: SCOPED.inferredBases.find((base) =>
        members.every(({ value }) => fitsBase(base, value)),
      ),
      doc: docOf(statement),
      container: containerOf(first, tree),
      ...{ kind: "scoped", declared: true, open: false, complete: true },
      ...{ blockLength: 0, numBlocks: 0, commonJsExports: [], generatedExports: [] },
    };
  });
}

/** An adopted declaration, with the values that the build leaves to run time as it reads one file. */
export function withProjectValues(
  project: Project,
  module: Module,
  info: ProjectEnum,
): ProjectEnum {
  if (info.plain || !info.declared || !info.unsettled) return info;
  const found = typeScriptEnumsIn(module).find(({ blocks }) =>
    blocks.some((block) => byPlace(placeOf(block), info) === 0),
  );
  if (!found) return info;
  const { members } = describeMembers(project, found);
  const settled = new Map(info.members.map(({ name, value }) => [name, value]));
  for (const member of members) member.value = settled.get(member.name) ?? member.value;
  return { ...info, members };
}

function describeMembers(
  project: Project,
  { module, tree, name: enumName, blocks, isAdopted }: TypeScriptEnum,
): Pick<ProjectEnum, "members" | "unsettled"> {
  const values = remember(valuesByProject, project, () => new EnumValues(project));
  let unsettled: Diagnostic | undefined;
  const describe = (node: t.TSEnumMember): MemberInfo => {
    const member = { name: nameOf(node.id), doc: docOf(node), ...placeOf(node) };
    const outcome = values.of(module, node);
    // NaN equals nothing, so no lock could hold it.
    if (typeof outcome !== "object" && !Number.isNaN(outcome)) {
      // Adding 0 turns -0 into 0, which is how the compiler writes it.
      return { ...member, value: typeof outcome === "number" ? outcome + 0 : outcome };
    }
    const message = `${memberPath(enumName, member.name)}: the source does not settle this value. Use literals, operators, members and consts, from imports that lead to source files.`;
    unsettled ??= { ...placeOf(typeof outcome === "object" ? outcome : node), message };
    return member;
  };
  const members = blocks
    .filter((block) => isAdopted || !isAmbient(tree, block))
    .flatMap(membersOfDeclaration)
    .map(describe);
  return { members, unsettled };
}

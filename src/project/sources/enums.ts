// The enums of a file, whether or not the build can settle them.
import type {
  EnumInfo,
  ModuleInfo,
  GeneratedExportInfo,
  UnsettledEnumInfo,
} from "../../expand/module-info.js";
import type { Place } from "../../syntax/diagnostics.js";

export type AnyEnumFact = EnumInfo | UnsettledEnumInfo;

export type GeneratedExport = Omit<GeneratedExportInfo, "enum"> & { owner: AnyEnumFact };

/** In source order. */
export function enumsOf({ enums, unsettled }: ModuleInfo): AnyEnumFact[] {
  return [...enums, ...unsettled].sort(byPlace);
}

export function generatedExportsOf({
  enums,
  unsettled,
  generatedExports,
}: ModuleInfo): GeneratedExport[] {
  return [
    ...generatedExports.map((fact) => ({ ...fact, owner: enums[fact.enum] as EnumInfo })),
    ...unsettled.flatMap((owner) => owner.generatedExports.map((fact) => ({ ...fact, owner }))),
  ];
}

export function isUnsettled(fact: AnyEnumFact): fact is UnsettledEnumInfo {
  return "reason" in fact;
}

function byPlace(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}

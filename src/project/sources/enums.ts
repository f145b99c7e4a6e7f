// The enums of a file, whether or not the build can settle them.
import type {
  EnumFact,
  FileFacts,
  GeneratedExportFact,
  UnsettledEnumFact,
} from "../../expand/facts.js";
import type { Place } from "../../syntax/diagnostics.js";

export type AnyEnumFact = EnumFact | UnsettledEnumFact;

export type GeneratedExport = Omit<GeneratedExportFact, "enum"> & { owner: AnyEnumFact };

/** In source order. */
export function enumsOf({ enums, unsettled }: FileFacts): AnyEnumFact[] {
  return [...enums, ...unsettled].sort(byPlace);
}

export function generatedExportsOf({
  enums,
  unsettled,
  generatedExports,
}: FileFacts): GeneratedExport[] {
  return [
    ...generatedExports.map((fact) => ({ ...fact, owner: enums[fact.enum] as EnumFact })),
    ...unsettled.flatMap((owner) => owner.generatedExports.map((fact) => ({ ...fact, owner }))),
  ];
}

export function isUnsettled(fact: AnyEnumFact): fact is UnsettledEnumFact {
  return "reason" in fact;
}

function byPlace(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}

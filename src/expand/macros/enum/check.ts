// Step 3: checks an enum against the rules in `model/`, and its text against the limits of a build.
import type * as t from "@babel/types";
import { checkEnum, type Checked } from "../../../model/check.js";
import { RULES } from "../../../model/kinds.js";
import { LIMITS } from "../../constants/values.js";
import { requireDecoded } from "../../constants/literals.js";
import type { Diagnostics } from "../../../syntax/diagnostics.js";
import type { EvaluatedMember } from "./evaluate.js";
import type { Specification } from "./read.js";

export type CheckedEnum = Checked<t.Node>;
export type CheckedMember = CheckedEnum["members"][number];

export function check(
  specification: Specification,
  evaluated: EvaluatedMember[],
  call: t.Node,
  diagnostics: Diagnostics,
): CheckedEnum {
  const { kind, entries, mayHaveOptions } = specification;
  const mayHaveMore = entries.some(({ isGap }) => isGap);
  // Until the options are known, only the names can be checked.
  const options = mayHaveOptions ? {} : specification.options;
  const members = mayHaveOptions ? evaluated.map((it) => ({ ...it, value: undefined })) : evaluated;
  const header = { ...specification, options, mayHaveMore };
  const checked = checkEnum(RULES[kind], header, members, call, diagnostics);
  checkText(specification, checked.members, call, diagnostics);
  return checked;
}

function checkText(
  { name: enumName, options, doc }: Specification,
  members: CheckedMember[],
  call: t.Node,
  diagnostics: Diagnostics,
): void {
  let length = 0;
  for (const { text } of options.labels?.value ?? []) length += text.length;
  for (const { name, value, doc = "" } of members) {
    length += name.length + doc.length + (typeof value === "string" ? value.length : 0);
  }
  if (length > LIMITS.textPerEnum) {
    diagnostics.add(
      call,
      `${enumName}: its text is past the limit of ${LIMITS.textPerEnum} characters. Split the enum.`,
    );
  }
  if (!options.docs?.value) return;
  for (const documented of [{ node: call, doc }, ...members]) {
    diagnostics.attempt(() => requireDecoded(documented.node, documented.doc), `${enumName}: `);
  }
}

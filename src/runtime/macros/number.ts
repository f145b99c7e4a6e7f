import { DEFAULT_BASE } from "../../model/base.js";
import {
  checkEnum,
  type Checked,
  type Heading,
  type Judge,
  type Rules,
} from "../../model/check.js";
import { memberPath } from "../../model/wording.js";
import type { Members } from "../spec.js";
import { refuse, writtenValue, type Written } from "./arguments.js";

const AT_ONCE: Judge<unknown> = {
  add(_, message) {
    throw TypeError(message);
  },
  at: () => "",
};

/** The steps evaluate and check, at run time. */
export function numberAndCheck(
  rules: Rules,
  heading: Heading<unknown>,
  entries: Written[],
): Checked<unknown> {
  const { name: enumName, declared, options } = heading;
  const base = options.base?.value ?? DEFAULT_BASE;
  const numbering = rules.numbering(base, declared);
  const earlier = Object.create(null) as Members;
  const numbered = entries.map((entry) => {
    const [name] = entry;
    const counted = entry.length === 1;
    const raw = counted
      ? numbering.next(name, (problem) => refuse(memberPath(enumName, name), problem))
      : writtenValue(enumName, entry, () => earlier);
    const value = (earlier[name] = numbering.take(raw!));
    return { name, value, counted, node: undefined };
  });
  return checkEnum(rules, heading, numbered, undefined, AT_ONCE);
}

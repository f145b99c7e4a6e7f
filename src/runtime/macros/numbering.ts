// Numbers and checks the entries of a macro call at run time.
import { DEFAULT_BASE } from "../../model/base.js";
import { checkEnum, type Reporter, type Rules } from "../../model/check.js";
import type { Options } from "../../model/options.js";
import { settingsOf, type BuildInfo } from "../../model/spec.js";
import { memberPath } from "../../model/wording.js";
import type { RawEntry } from "../core/properties.js";
import type { Members, Spec } from "../core/spec.js";
import { refuse, writtenValue } from "./arguments.js";

/** The last step: makes an enum of `members`, in place if `isDeclared` (a compiled `enum`). */
export type Finish = (members: Members, spec: Spec, isDeclared: boolean) => object;

/** A call of a macro that defines an enum. */
export interface Call {
  rules: Rules;
  finish: Finish;
  build: BuildInfo | undefined;
  name: string;
  options: Options<unknown>;
}

const THROWING_REPORTER: Reporter<unknown> = {
  add(_, message) {
    throw TypeError(message);
  },
  at: () => "",
};

/** The expander's evaluate and check steps, at run time. `mayHaveMore` is as in `EnumHeader`. */
export function numberAndCheck(
  { rules, build = {}, name: enumName, options }: Call,
  entries: RawEntry[],
  declared: boolean,
  mayHaveMore = false,
): [Members, Spec] {
  const numbering = rules.numbering(options.base?.value ?? DEFAULT_BASE, declared);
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
  const header = { name: enumName, declared, options, mayHaveMore };
  const checked = checkEnum(rules, header, numbered, undefined, THROWING_REPORTER);
  const spec: Spec = settingsOf(checked, header, build);
  if (options.show) spec.show = options.show.value as Spec["show"];
  return [Object.fromEntries(checked.members.map(({ name, value }) => [name, value])), spec];
}

// What `module.rules` may do to a file. A condition on anything but the file is taken to hold.
import type { RuleSetRule } from "webpack";

interface RuleEffects {
  /** Last to run first. */
  loaders: string[];
  changesResolution: boolean;
  changesType: boolean;
}

const OTHER_CONDITIONS = [
  "issuer",
  "issuerLayer",
  "dependency",
  "descriptionData",
  "mimetype",
  "scheme",
  "with",
  "phase",
];

export function matchRules(rules: unknown[], file: string, query = ""): RuleEffects {
  const matched = rules.flatMap((rule) => rulesFor(rule, file, query));
  const inOrder = ["post", undefined, "pre"].flatMap((stage) =>
    matched.filter(({ enforce }) => enforce === stage),
  );
  return {
    loaders: inOrder
      .flatMap(({ loader, use }) => [loader ?? use ?? []].flat())
      .filter(Boolean)
      .map(nameOf),
    changesResolution: matched.some(({ resolve = {} }) =>
      Object.keys(resolve).some((key) => key !== "fullySpecified"),
    ),
    changesType: matched.some(
      ({ type = "javascript/auto", layer }) => layer || !type.startsWith("javascript/"),
    ),
  };
}

function rulesFor(item: unknown, file: string, query: string): RuleSetRule[] {
  if (typeof item !== "object" || item === null) return [];
  const rule = item as RuleSetRule;
  const { test, include, resource, exclude, resourceQuery, resourceFragment } = rule;
  const applies =
    [test, include, resource].every((condition) => holds(condition, file)) &&
    holds(resourceQuery, query) &&
    holds(resourceFragment, "") &&
    !(exclude && holds(exclude, file));
  if (!applies) return [];

  const matched = [rule, ...(rule.rules ?? []).flatMap((nested) => rulesFor(nested, file, query))];
  for (const choice of rule.oneOf ?? []) {
    const chosen = rulesFor(choice, file, query);
    matched.push(...chosen);
    if (choice && chosen.length > 0 && !OTHER_CONDITIONS.some((key) => key in choice)) break;
  }
  return matched;
}

function holds(condition: unknown, text: string): boolean {
  if (condition === undefined) return true;
  if (typeof condition === "string") return text.startsWith(condition);
  if (typeof condition === "function")
    return Boolean((condition as (text: string) => unknown)(text));
  if (condition instanceof RegExp) return text.search(condition) >= 0;
  if (Array.isArray(condition)) return condition.some((option) => holds(option, text));
  const { and = [], or, not } = condition as { and?: unknown[]; or?: unknown[]; not?: unknown };
  return and.every((part) => holds(part, text)) && holds(or, text) && !(not && holds(not, text));
}

/** A function in `use` gives a name that nothing trusts. */
function nameOf(item: unknown): string {
  return typeof item === "string" ? item : ((item as { loader?: string }).loader ?? "");
}

// The kinds of enum.
import type { Checked, Reporter, Rules } from "./check.js";
import type { Kind } from "./enum.js";
import { FLAG_RULES } from "./flags.js";
import { counting } from "./numbering.js";
import type { Options } from "./options.js";
import { checkLayout } from "./registry.js";

// The rules are written without spreads, so that a bundler can drop the unused ones.

export const SCOPED: Rules = {
  kind: "scoped",
  macro: "enumx",
  numbering: counting,
  allowsAliases: true,
  inferredBases: ["Int32", "UInt32", "Float64", "String"],
};

export const EXPORTED: Rules = {
  kind: "exported",
  macro: "exportedEnum",
  numbering: counting,
  needsMembers: true,
  inferredBases: ["Int32", "UInt32", "Float64", "String"],
};

export const BLOCK: Rules = {
  kind: "block",
  macro: "blockEnum",
  numbering: counting,
  integersOnly: true,
  canGrow: true,
  inferredBases: ["Int32", "UInt32"],
  checkMore: checkBlockOptions,
};

export const RULES: Record<Kind, Rules> = {
  scoped: SCOPED,
  exported: EXPORTED,
  block: BLOCK,
  flags: FLAG_RULES,
};

export function kindDefinedBy(macro: string): Kind | undefined {
  return Object.values(RULES).find((rules) => rules.macro === macro)?.kind;
}

function checkBlockOptions<At>(
  options: Options<At>,
  checked: Checked<At>,
  reporter: Reporter<At>,
): void {
  const { open, blockLength, numBlocks } = options;
  if (open?.value === false) {
    reporter.add(open.node, `${checked.name}: a block enum is always open. Remove the option.`);
  }
  if (numBlocks?.value && !blockLength) {
    reporter.add(
      numBlocks.node,
      `${checked.name}: numBlocks needs a blockLength. Add that option.`,
    );
  }
  const refusal = checkLayout(checked);
  if (blockLength && refusal) reporter.add((numBlocks ?? blockLength).node, refusal.reason);
}

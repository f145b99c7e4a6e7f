export const MACRO_SOURCES = ["enumx/macro", "enumx/enum.macro"];

/** The macros and functions that change a block enum after its definition. */
export const CHANGING_FUNCTIONS = ["add", "addInBlock", "addBlocks", "setBlockLength"];

/** The test that spares every other file a parse. */
export function mentionsMacro(source: string): boolean {
  return MACRO_SOURCES.some((name) => source.includes(name));
}

/** Editors do not count the mark, so places in a file must not either. */
export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF+/, "");
}

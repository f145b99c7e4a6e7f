export const MACRO_SOURCES = ["enumx/macro", "enumx/enum.macro"];

/** The test that spares every other file a parse. */
export function mentionsMacro(source: string): boolean {
  return MACRO_SOURCES.some((name) => source.includes(name));
}

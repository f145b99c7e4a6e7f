/** Editors do not count the mark, so places in a file must not either. */
export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF+/, "");
}

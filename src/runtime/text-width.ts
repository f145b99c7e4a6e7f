/** The columns that a terminal gives `text`, close to Julia's `textwidth`. */
export function textWidth(text: string): number {
  const unseen = /[\p{Mn}\p{Me}\p{Cf}\p{Cc}]/gu;
  const wide =
    /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/gu;
  return Array.from(text.replace(unseen, "").replace(wide, "  ")).length;
}

/** Each is far above real use, and keeps a runaway constant from exhausting the build. */
export const LIMITS = {
  members: 100_000,
  depth: 500,
  stringLength: 65_536,
  textPerEnum: 16_777_216,
  bigintBits: 4096,
};

import { enumx } from "enumx/macro";

export const Suit = enumx(["Club", "Heart", "Club"]);

export const Byte = enumx([{ Last: 255 }, "Beyond"], {
  base: "UInt8",
});

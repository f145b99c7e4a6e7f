import { enumx, exportedEnum } from "enumx/macro";

export const Fruit = enumx(["Apple", { Banana: 5 }, "Cherry"]);

// Also exports `small` and `large`.
export const size = exportedEnum([{ small: 1 }, "large"]);

import { enumx, exportedEnum, type Instance } from "enumx/macro";

export const Fruit = enumx(["Apple", { Banana: 5 }, "Cherry"]);
export type Fruit = Instance<typeof Fruit>;

// Also exports `small` and `large`, which `enumx types` declares.
export const size = exportedEnum({ small: 1, large: 2 });

import { enumx, exportedEnum } from "enumx/macro";

export declare enum Fruit {
  Apple = 0,
  Banana = 5,
  Cherry = 6,
}
enumx(Fruit);

// Also exports `small` and `large`, which `enumx types` declares.
export const size = exportedEnum({ small: 1, large: 2 });

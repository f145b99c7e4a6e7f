import { exportedEnum } from "enumx/macro";
import { show } from "enumx";

// Each member becomes a binding of this module, and an export.
export const coin = exportedEnum([{ heads: 1 }, "tails"]);

console.log(heads, tails);
console.log(show(coin, tails));

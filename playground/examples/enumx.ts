import { enumx } from "enumx/macro";
import { nameOf, show } from "enumx";

// A bare name counts on from the member before it.
const Fruit = enumx(["Apple", { Banana: 2 + 3 }, "Cherry"]);

console.log(Fruit.Banana, nameOf(Fruit, 6));
console.log(show(Fruit));

import { enumx, match } from "enumx/macro";
import { nameOf, show, type Instance } from "enumx";

const Fruit = enumx(["Apple", { Banana: 2 + 3 }, "Cherry"]);
type Fruit = Instance<typeof Fruit>;

function colour(fruit: Fruit): string {
  return match(Fruit, fruit, { Banana: () => "yellow" }, () => "red");
}

console.log(`${nameOf(Fruit, 5)} is ${colour(Fruit.Banana)}`);
console.log(show(Fruit));

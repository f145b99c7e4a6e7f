import { instances, nameOf, names, show } from "enumx";
import { match } from "enumx/macro";
import { Fruit, large, size } from "./fruit";
import { peeler } from "./knives";
import { Tool } from "./tool";

function print(selector: string, text: string) {
  document.querySelector(selector)?.replaceChildren(text);
}

function pick(fruit: Fruit) {
  print("#fruit", show(Fruit, fruit));
  print(
    "#tool",
    show(
      Tool,
      match(Fruit, fruit, { Apple: () => peeler }, () => Tool.hand),
    ),
  );
}

for (const fruit of instances(Fruit)) {
  const button = document.createElement("button");
  button.textContent = nameOf(Fruit, fruit);
  button.onclick = () => pick(fruit);
  document.querySelector("nav")?.append(button);
}

print("#size", show(size, large));
print("#tools", names(Tool).join(", "));
pick(Fruit.Apple);

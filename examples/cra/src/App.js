import { instances, nameOf, names, show } from "enumx";
import { match } from "enumx/macro";
import { useState } from "react";
import { Fruit, large, size } from "./fruit";
import { peeler } from "./knives";
import { Tool } from "./tool";

export function App() {
  const [fruit, setFruit] = useState(Fruit.Apple);
  const tool = match(Fruit, fruit, { Apple: () => peeler }, () => Tool.hand);
  return (
    <main>
      {instances(Fruit).map((each) => (
        <button key={each} onClick={() => setFruit(each)}>
          {nameOf(Fruit, each)}
        </button>
      ))}
      <p id="fruit">{show(Fruit, fruit)}</p>
      <p id="size">{show(size, large)}</p>
      <p id="tool">{show(Tool, tool)}</p>
      <p id="tools">{names(Tool).join(", ")}</p>
    </main>
  );
}

"use client";

import { instances, nameOf, names, show } from "enumx";
import { match } from "enumx/macro";
import { useState } from "react";
import { Fruit } from "../enums/fruit";
import { peeler } from "../enums/knives";
import { Tool } from "../enums/tool";

export function Picker({ first }: { first: Fruit }) {
  const [fruit, pick] = useState(first);
  const tool = match(Fruit, fruit, {
    Apple: () => peeler,
    Banana: () => Tool.hand,
    Cherry: () => Tool.hand,
  });
  const buttons = instances(Fruit).map((each) => (
    <button key={each} onClick={() => pick(each)}>
      {nameOf(Fruit, each)}
    </button>
  ));
  return (
    <section>
      {buttons}
      <p id="fruit">{show(Fruit, fruit)}</p>
      <p id="tool">{show(Tool, tool)}</p>
      <p id="tools">{names(Tool).join(", ")}</p>
    </section>
  );
}

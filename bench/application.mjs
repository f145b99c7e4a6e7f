// A generated TypeScript application, for the builds and the commands.
import { memberNames } from "./enums.mjs";

const MEMBERS = memberNames(20);
/** One module in this many reads members of an enum from another module. */
const READER_EVERY = 5;

/** TypeScript's own enums, for the commands that read those. */
export const plainEnums = {
  define: (name, members) => `export enum ${name} {\n  ${members.join(",\n  ")},\n}`,
  read: (name, member) => `${name}.${member}`,
};

/** The modules import each other as a tree. `output` is what running main.ts prints. */
export function application(contender, { modules, enums }) {
  const files = {
    "main.ts": 'import { total0 } from "./src/0/module0";\nconsole.log(total0());\n',
  };
  const pathOf = (i) => `${Math.floor(i / 50)}/module${i}`;
  const definerEvery = modules / enums;
  let output = 0;

  for (let i = 0; i < modules; i++) {
    const children = [1, 2, 3, 4].map((k) => 4 * i + k).filter((child) => child < modules);
    const lines = children.map((k) => `import { total${k} } from "../${pathOf(k)}";`);
    const terms = children.map((k) => `total${k}()`);
    const read = (E, indices) => {
      terms.push(...indices.map((index) => contender.read(E, MEMBERS[index])));
      output += indices.reduce((a, b) => a + b);
    };

    if (i % definerEvery === definerEvery - 1) {
      lines.push(contender.header ?? "", contender.define(`Kind${i}`, MEMBERS));
      read(`Kind${i}`, [1]);
    } else if (i % READER_EVERY === 0) {
      const definer = ((i / READER_EVERY) % enums) * definerEvery + definerEvery - 1;
      lines.push(`import { Kind${definer} } from "../${pathOf(definer)}";`);
      read(`Kind${definer}`, [2, 7, i % MEMBERS.length]);
    }
    output += i;
    files[`src/${pathOf(i)}.ts`] = `${lines.join("\n")}\n${ordinaryCode(i, terms)}`;
  }
  return { files, output: `${output}` };
}

/** Four components of MUI, from its barrel, and one read of an enum. */
export function withLargeDependency(contender) {
  const main = `
    import { Button, Card, TextField, Typography } from "@mui/material";
    import { createElement } from "react";
    import { Fruit } from "./fruit";
    const children = [Button, TextField, Typography].map((type) => createElement(type));
    const card = createElement(Card, { elevation: ${contender.read("Fruit", MEMBERS[2])} }, ...children);
    console.log(card.props.elevation, card.props.children.length);
  `;
  const fruit = `${contender.header}\n${contender.define("Fruit", MEMBERS)}`;
  const packages = ["@emotion/react", "@emotion/styled", "@mui/material", "react", "react-dom"];
  const dependencies = Object.fromEntries(packages.map((name) => [name, "*"]));
  const manifest = JSON.stringify({ name: "app", dependencies });
  return { files: { "package.json": manifest, "main.ts": main, "fruit.ts": fruit }, output: "2 3" };
}

/**
 * A Next.js page of client components, which render each other as a tree, and modules of one enum.
 * `texts` are what the components that read an enum put on the page.
 */
export function nextApplication({ header, define, read }, { components, enums }) {
  const files = {
    "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
      return <html lang="en"><body>{children}</body></html>;
    }`,
    "app/page.tsx": '"use client";\nexport { Card0 as default } from "../components/Card0";\n',
  };
  for (let i = 0; i < enums; i++)
    files[`enums/kind${i}.ts`] = `${header}\n${define(`Kind${i}`, MEMBERS)}\n`;

  const texts = [];
  const readers = (components + enums) / READER_EVERY;
  for (let i = 0; i < components; i++) {
    const children = [1, 2, 3, 4].map((k) => 4 * i + k).filter((child) => child < components);
    const imports = children.map((k) => `import { Card${k} } from "./Card${k}";`);
    let values = [i];
    if (texts.length < (readers * (i + 1)) / components) {
      const kind = texts.length % enums;
      const indices = [2, 7, i % 10];
      imports.push(`import { Kind${kind} } from "../enums/kind${kind}";`);
      values = [i, ...indices.map((index) => read(`Kind${kind}`, MEMBERS[index]))];
      texts.push(`>${[i, ...indices].join("-")}<`);
    }
    files[`components/Card${i}.tsx`] = `import { useState } from "react";
${imports.join("\n")}

export function Card${i}({ title = "Card ${i}" }: { title?: string }) {
  const [isOpen, setOpen] = useState(true);
  return (
    <section className={isOpen ? "card open" : "card"}>
      <button onClick={() => setOpen(!isOpen)}>{title}</button>
      <p>{[${values.join(", ")}].join("-")}</p>
      {isOpen && <div>${children.map((k) => `<Card${k} />`).join("")}</div>}
    </section>
  );
}
`;
  }
  return { files, texts, unreadMember: MEMBERS.at(-1) };
}

function ordinaryCode(i, terms) {
  return `
export interface Item${i} {
  id: number;
  label: string;
  tags?: readonly string[];
}

class Store${i} {
  private readonly items = new Map<number, Item${i}>();

  put(item: Item${i}): this {
    if (this.items.has(item.id)) throw new Error(\`Item \${item.id} is there already\`);
    this.items.set(item.id, { ...item, tags: item.tags ?? [] });
    return this;
  }

  sum(accepts: (item: Item${i}) => boolean = () => true): number {
    let sum = 0;
    for (const item of this.items.values()) {
      if (accepts(item)) sum += item.id;
    }
    return sum;
  }
}

export function total${i}(): number {
  const store = new Store${i}().put({ id: ${i}, label: "item ${i}" });
  return ${["store.sum()", ...terms].join(" + ")};
}
`;
}

// Components in which each script that counts holds just `yes…`, and each lookalike just `no`.
const script = (code, attributes = "") => `<script${attributes}>${code}</script>`;
const NO = script("no");
const YES = script("yes");

/** By file name: the text, then the role, extension and code of each script. */
export const MARKUP_CASES = {
  "two.vue": [
    `${script("yes1", ' setup lang="tsx"')}<template><p /></template>${script("yes2", " lang=tsx")}`,
    "setup tsx yes1",
    "module tsx yes2",
  ],
  "generic.vue": [
    script("yes", `\n  setup\n  lang='ts'\n  generic="T extends Map<string, () => void>"\n`),
    "setup ts yes",
  ],
  "comment.vue": [`<!-- ${NO} -->\r\n${YES}`, "module js yes"],
  "nested.vue": [
    `<template><template v-if="a > '</template>'">{{ a <b ? "</template>" : "<!--" }}<br></template>${NO}</template>${YES}`,
    "module js yes",
  ],
  "blocks.vue": [
    `<docs>${NO}<!--</docs><style>/* ${NO} */</style><template lang="pug">p <b x="</template>${YES}`,
    "module js yes",
  ],
  "tags-in-code.vue": [script('yes("<script>", "<!--")'), 'module js yes("<script>", "<!--")'],
  "src.vue": ['<script src="./a.ts" lang="ts" /><template><p /></template>'],
  "coffee.vue": [script("no", ' lang="coffee"')],
  "two.svelte": [
    `${script("yes1", ' lang="ts" generics="T extends Set<{ a: 1 }>"')}${script("yes2", ' module lang="ts"')}`,
    "instance ts yes1",
    "module ts yes2",
  ],
  "context.svelte": [script("yes", ' context="module"'), "module js yes"],
  "head.svelte": [
    `<svelte:head>${NO}</svelte:head><!-- ${NO} --><ul><li>a<li>b</ul><input>${YES}`,
    "instance js yes",
  ],
  "expressions.svelte": [
    `{@html \`${NO}\${"}"}\`}{#if a <b}it's{/if}{!/['{]/.test("${NO}")}{a / b}${YES}`,
    "instance js yes",
  ],
  "attributes.svelte": [
    `<A on={() => a > "</A>"} title="{"\\""} >" {...{ a }} />é😀${YES}`,
    "instance js yes",
  ],
  "scss.svelte": [`<style lang="scss">// it's\n$a: 1;</style>${YES}`, "instance js yes"],
  "page.astro": [
    `\n---\r\nyes1("${NO}")\r\n---\r\n<p>it's</p>${script("yes2")}\n---\n`,
    `frontmatter ts \r\nyes1("${NO}")\r\n`,
    "client ts yes2",
  ],
  "fences.astro": [
    "---\nyes(`\n---\n`, '---')\n// ---\n---\n",
    "frontmatter ts \nyes(`\n---\n`, '---')\n// ---\n",
  ],
  "one-line.astro": ["<!-- a -->\n--- yes ---\n<p />", "frontmatter ts  yes "],
  "unprocessed.astro": [
    [" is:inline", ' type="module"', " define:vars={{ a }}", ' src="./a.ts"']
      .map((attributes) => script("no", attributes))
      .join("") + `<pre is:raw>{${NO}</pre><!-- ${NO} -->`,
  ],
  "expressions.astro": [
    `{"${NO}"}{/* ${NO} */}<ul>{list.map((a) => <li>it's {a <b}</li>)}</ul>{a && (<>${script("yes1")}</>)}<a b=\`>\`>${script("yes2")}</a>`,
    "client ts yes1",
    "client ts yes2",
  ],
};

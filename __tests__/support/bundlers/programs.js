// Random programs of several files, in which enums reach their users by every kind of export.
import fc from "fast-check";

const ENUM_NAMES = ["T", "Fruit", "$", "é"];
const MEMBER_NAMES = [
  "A",
  "B",
  "values",
  "length",
  "toString",
  "__proto__",
  "default",
  "odd name",
  "0",
  "T",
  "</script>",
  "é",
];
const IDENTIFIER = /^[\p{L}_$][\p{L}\w$]*$/u;

const key = (name) => (IDENTIFIER.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`);

/** Each gets the enum's expression, a member's name and that member's expression. */
const USES = [
  (_, __, m) => m,
  (_, __, m) => `[${m} + ${m}, typeof ${m}, -${m}, ${m}.toString(), \`\${${m}}\`]`,
  (_, __, m) => `typeof ${m} === "number" && [${m} ** 2, 1 - ${m}, ${m}.toFixed(1)]`,
  (_, __, m) => `({ [${m}]: 1 })`,
  (E, name) => `${E}[${JSON.stringify(name)}]`,
  (E, name) => `${E}?.[${JSON.stringify(name)}]`,
  (E, name) => `${E}[[${JSON.stringify(name)}][0]]`,
  (E) => `[typeof ${E}, Object.keys(${E})]`,
  (E, name) => `(() => { const { ${JSON.stringify(name)}: x } = ${E}; return x; })()`,
  (_, __, m, root) => `((${root}) => typeof ${m})(anything)`,
  (_, __, m, root) =>
    `(() => { try { throw anything; } catch (${root}) { return typeof ${m}; } })()`,
  (_, __, m, root) =>
    `(() => { const f = () => typeof ${m}; var ${root} = anything; return f(); })()`,
  (_, __, m) => JSON.stringify(m),
  (E, _, m) => `[lib.nameOf(${E}, ${m}), isInstance(${E}, ${m}), isInstance(${E}, "0")]`,
  (E, name) => `[parse(${E}, ${JSON.stringify(name)}), lib.tryParse(${E}, "constructor")]`,
  (E) => `[lib.names(${E}), lib.instances(${E})]`,
  (E) => `lib.fromValue(${E}, 2)`,
  (E) => `parse(${E}, "a")`,
];

const definition = fc.record({
  name: fc.constantFrom(...ENUM_NAMES),
  members: fc.uniqueArray(fc.constantFrom(...MEMBER_NAMES), { minLength: 1, maxLength: 4 }),
  values: fc.array(fc.integer({ min: -3, max: 5 }), { minLength: 4, maxLength: 4 }),
  base: fc.constantFrom("Int32", "Int32", "Int64", "String"),
  form: fc.constantFrom("named", "renamed", "default", "defaultCall"),
  extension: fc.constantFrom("js", "ts"),
});

const hop = fc.record({
  from: fc.nat(),
  how: fc.constantFrom(
    "star",
    "named",
    "namespace",
    "imported",
    "importedDefault",
    "importedNamespace",
  ),
  name: fc.constantFrom(...ENUM_NAMES, "default"),
  /** Also `export *` from another file, which makes cycles, diamonds and hidden names. */
  alsoStar: fc.option(fc.nat(), { freq: 2 }),
});

const use = fc.record({
  from: fc.nat(),
  namespace: fc.boolean(),
  member: fc.nat(),
  uses: fc.array(fc.nat(USES.length - 1), { minLength: 1, maxLength: 3 }),
});

export const programs = fc
  .record({
    definitions: fc.array(definition, { minLength: 2, maxLength: 4 }),
    hops: fc.array(hop, { minLength: 3, maxLength: 8 }),
    uses: fc.array(use, { minLength: 8, maxLength: 16 }),
  })
  .map(filesOf);

function filesOf({ definitions, hops, uses }) {
  const files = {};
  /** By each route, a module's namespace leads along `path` to an enum with these members. */
  const routes = definitions.map(({ name, members, values, base, form, extension }, index) => {
    const entries = members.map(
      (member, i) =>
        `{ [${JSON.stringify(member)}]: ${base === "String" ? `"v${values[i]}"` : values[i]} }`,
    );
    const call = `enumx([${entries}], { base: "${base}" })`;
    const [code, exported] = {
      named: [`export const ${name} = ${call};`, name],
      renamed: [`const Inner = ${call}; export { Inner as ${name} };`, name],
      default: [`const ${name} = ${call}; export default ${name};`, "default"],
      defaultCall: [`export default ${call};`, "default"],
    }[form];
    const file = `./enum${index}.${extension}`;
    files[file] = `import { enumx } from "enumx/macro";\n${code}\nconsole.log("${file}");`;
    return { file, path: [exported], members };
  });

  for (const [index, { from, how, name, alsoStar }] of hops.entries()) {
    // `export default x` copies x, which in a cycle might not be there yet.
    const choices = how === "importedDefault" ? definitions.length : routes.length;
    const { file: source, path, members } = routes[from % choices];
    const [head, ...rest] = path;
    const named = [`export { ${head} as ${name} } from "${source}";`, [name, ...rest]];
    const [code, newPath] = {
      star: head === "default" ? named : [`export * from "${source}";`, path],
      named,
      namespace: [`export * as ${name} from "${source}";`, [name, ...path]],
      imported: [`import { ${head} as x } from "${source}"; export { x as ${name} };`, named[1]],
      importedDefault: [
        `import { ${head} as x } from "${source}"; export default x;`,
        ["default", ...rest],
      ],
      importedNamespace: [
        `import * as x from "${source}"; export { x as ${name} };`,
        [name, ...path],
      ],
    }[how];
    const file = `./barrel${index}.js`;
    // Beside another `export *` a name could be ambiguous, and bundlers differ on that.
    const other =
      alsoStar === null
        ? ""
        : code.startsWith("export * from")
          ? file
          : `./barrel${alsoStar % hops.length}.js`;
    files[file] = `${code}\n${other && `export * from "${other}";`}\nconsole.log("${file}");`;
    routes.push({ file, path: newPath, members });
  }

  const imports = [];
  const statements = [];
  for (const [index, { from, namespace, member, uses: chosen }] of uses.entries()) {
    const { file, path, members } = routes[from % routes.length];
    const local = ENUM_NAMES[index] ?? `E${index}`;
    imports.push(
      `import ${namespace ? `* as ${local}` : `{ ${path[0]} as ${local} }`} from "${file}";`,
    );
    const E =
      local +
      path
        .slice(namespace ? 0 : 1)
        .map(key)
        .join("");
    const name = members[member % members.length];
    statements.push(
      ...chosen.map((i) => `attempt(() => ${USES[i](E, name, E + key(name), local)})`),
    );
  }
  files["main.ts"] = [
    'import * as lib from "enumx"; import { isInstance, parse } from "enumx";',
    ...imports,
    "const anything = new Proxy({}, { get: () => anything });",
    'const print = (x) => JSON.stringify(x, (_, v) => (typeof v === "bigint" ? v + "n" : v));',
    "function attempt(f) { try { console.log(print(f())); } catch (e) { console.log(String(e)); } }",
    ...statements,
  ].join("\n");
  return files;
}

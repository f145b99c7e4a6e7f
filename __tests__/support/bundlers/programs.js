// Random programs of several files, in which enums reach their users by every kind of export.
// Some users are routes, whose `loader` is server code for a framework to strip.
import fc from "fast-check";
import { expandAsText } from "../hosts.js";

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
  /** A package has `sideEffects: false`, and is published expanded or with its macro calls. */
  home: fc.constantFrom("project", "project", "project", "expanded", "unexpanded"),
  /** In a package, the module also adds to a block enum, which is lost if the module is. */
  adds: fc.boolean(),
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

/** Each imports the enum `Typed` from `file`, for its type alone. */
const TYPE_IMPORTS = [
  (file) => `import type { Typed } from "${file}";`,
  (file) => `import { type Typed } from "${file}";`,
  (file) => `import { Typed } from "${file}";`,
];

const route = (placements) =>
  fc.record({
    placement: fc.constantFrom(...placements),
    extension: fc.constantFrom("js", "ts"),
    typeImport: fc.constantFrom(...TYPE_IMPORTS),
    /** Of an enum that nothing but this loader imports. */
    serverUse: use,
    isBehindBarrel: fc.boolean(),
    loaderUses: fc.array(use, { maxLength: 2 }),
    pageUses: fc.array(use, { minLength: 1, maxLength: 2 }),
  });

/** Gives the `files`, and those of the `placements` at which its routes are to be stripped. */
export const programs = (placements) =>
  fc
    .record({
      definitions: fc.array(definition, { minLength: 2, maxLength: 4 }),
      hops: fc.array(hop, { minLength: 3, maxLength: 8 }),
      uses: fc.array(use, { minLength: 8, maxLength: 16 }),
      // Few enough that most programs leave some placement out, since one may mask another.
      routes: fc.array(route(placements), { minLength: 1, maxLength: placements.length - 1 }),
    })
    .map((program) => ({
      files: filesOf(program),
      placements: [...new Set(program.routes.map(({ placement }) => placement))],
    }));

const LIBRARY = 'import * as lib from "enumx"; import { isInstance, parse } from "enumx";';
const ANYTHING = "const anything = new Proxy({}, { get: () => anything });";
const MACROS = 'import { add, blockEnum, enumx } from "enumx/macro";';

/** A module of the project logs its name, so that a run shows which modules ran and in what order. */
const logging = (file, code) => ({ [file]: `${code}\nconsole.log("${file}");` });

function packageFiles(name, code, isExpanded) {
  const manifest = {
    name,
    type: "module",
    exports: "./index.js",
    sideEffects: false,
    peerDependencies: { enumx: "*" },
  };
  return {
    [`node_modules/${name}/package.json`]: JSON.stringify(manifest),
    [`node_modules/${name}/index.js`]: isExpanded ? expandAsText(code, "index.js") : code,
  };
}

function filesOf({ definitions, hops, uses, routes }) {
  const { files, sources } = enumFiles(definitions, hops);
  const { imports, expressions } = usesOf(uses, sources);
  for (const [index, route] of routes.entries()) {
    const file = `./route${index}.${route.placement}.${route.extension}`;
    Object.assign(files, routeFiles(file, index, route, sources));
    imports.push(`import * as route${index} from "${file}";`);
    expressions.push(`Object.keys(route${index})`, `route${index}.page.map(attempt)`);
  }
  files["main.ts"] = [
    LIBRARY,
    'import { Op } from "ops";',
    ...imports,
    ANYTHING,
    'const print = (x) => JSON.stringify(x, (_, v) => (typeof v === "bigint" ? v + "n" : v));',
    "function attempt(f) { try { console.log(print(f())); } catch (e) { console.log(String(e)); } }",
    ...[...expressions, "lib.names(Op)"].map((expression) => `attempt(() => ${expression})`),
  ].join("\n");
  return files;
}

function routeFiles(file, index, route, sources) {
  const { extension, typeImport, serverUse, isBehindBarrel, loaderUses, pageUses } = route;
  const [server, barrel, database, typed] = ["server", "serverBarrel", "database", "typed"].map(
    (name) => `./${name}${index}.ts`,
  );
  const onServer = { file: isBehindBarrel ? barrel : server, path: ["Role"], members: ["A", "B"] };
  // The first use is a plain read: an import that nothing uses would not go with the loader.
  const secret = usesOf([{ ...serverUse, uses: [0, ...serverUse.uses] }], [onServer], "Server");
  const loader = usesOf(loaderUses, sources, "Loader");
  const page = usesOf(pageUses, sources, "Page");
  const code = [
    LIBRARY,
    ...[secret, loader, page].flatMap(({ imports }) => imports),
    extension === "ts" ? `${typeImport(typed)} let typed: typeof Typed.A;` : "",
    ANYTHING,
    `export const loader = () => [${[...secret.expressions, ...loader.expressions]}];`,
    `export const page = [${page.expressions.map((expression) => `() => ${expression}`)}];`,
  ];
  const defining = (name) => `${MACROS} export const ${name} = enumx(["A", "B"]);`;
  return {
    ...logging(file, code.join("\n")),
    ...logging(server, `import "${database}"; ${defining("Role")}`),
    ...logging(barrel, `export * from "${server}";`),
    ...logging(database, "export {};"),
    ...logging(typed, defining("Typed")),
  };
}

function enumFiles(definitions, hops) {
  const files = packageFiles("ops", `${MACROS} export const Op = blockEnum(["nop"]);`, true);
  /** In each source, a module's namespace leads along `path` to an enum with these members. */
  const sources = definitions.map((definition, index) => {
    const { name, members, values, base, form, extension, home, adds } = definition;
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
    const file = home === "project" ? `./enum${index}.${extension}` : `package${index}`;
    const addition = `import { Op } from "ops"; add(Op, "x${index},y${index}".split(","));`;
    Object.assign(
      files,
      home === "project"
        ? logging(file, `${MACROS}\n${code}`)
        : packageFiles(file, `${MACROS}\n${code}\n${adds ? addition : ""}`, home === "expanded"),
    );
    return { file, path: [exported], members };
  });

  for (const [index, { from, how, name, alsoStar }] of hops.entries()) {
    // `export default x` copies x, which in a cycle might not be there yet.
    const choices = how === "importedDefault" ? definitions.length : sources.length;
    const { file: source, path, members } = sources[from % choices];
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
    Object.assign(files, logging(file, `${code}\n${other && `export * from "${other}";`}`));
    sources.push({ file, path: newPath, members });
  }
  const dependencies = sources.flatMap(({ file }) => (file.startsWith(".") ? [] : [[file, "*"]]));
  const manifest = { name: "app", dependencies: { ops: "*", ...Object.fromEntries(dependencies) } };
  return { files: { ...files, "package.json": JSON.stringify(manifest) }, sources };
}

/** `prefix` keeps the imports' names apart from the others in their file. */
function usesOf(uses, sources, prefix = "") {
  const imports = [];
  const expressions = [];
  for (const [index, { from, namespace, member, uses: chosen }] of uses.entries()) {
    const { file, path, members } = sources[from % sources.length];
    const local = prefix + (ENUM_NAMES[index] ?? `E${index}`);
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
    expressions.push(...chosen.map((i) => USES[i](E, name, E + key(name), local)));
  }
  return { imports, expressions };
}

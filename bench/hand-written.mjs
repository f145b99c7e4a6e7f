// The code that a careful person would write for one enum, in two styles; each case is judged
// against the faster. Like enumx it is right for any argument: nothing is coerced or inherited, and
// the name of a non-member is an error.
const json = JSON.stringify;
const REFUSAL = 'throw new RangeError("not a member")';

function inStyle(label, functions) {
  return {
    label,
    extension: "js",
    sameFile: true,
    define: (_, names, values) =>
      `const VALUES = ${json(values ?? [...names.keys()])};\n${functions(names, values)}`,
    nameOf: (_, x) => `nameOf(${x})`,
    tryParse: (_, text) => `tryParse(${text})`,
    isInstance: (_, x) => `isInstance(${x})`,
    instances: () => "VALUES",
  };
}

/** `values` is absent for a dense enum. */
function tables(names, values) {
  const lookUps = values
    ? `const NAME_BY_VALUE = new Map(VALUES.map((value, i) => [value, NAMES[i]]));
       const MEMBERS = new Set(VALUES);
       function isInstance(x) { return MEMBERS.has(x); }`
    : `function isInstance(x) { return typeof x === "number" && x >>> 0 === x && x < ${names.length}; }`;
  return `
    const NAMES = ${json(names)};
    const VALUE_BY_NAME = new Map(NAMES.map((name, i) => [name, VALUES[i]]));
    ${lookUps}
    function tryParse(text) { return VALUE_BY_NAME.get(text); }
    function nameOf(x) {
      const name = ${values ? "NAME_BY_VALUE.get(x)" : 'typeof x === "number" ? NAMES[x] : undefined'};
      if (name === undefined) ${REFUSAL};
      return name;
    }`;
}

function switches(names, values = [...names.keys()]) {
  return `
    function isInstance(x) { ${switchOn("x", values, (i) => (i === values.length - 1 ? "return true;" : ""), "return false")} }
    function tryParse(text) { ${switchOn("text", names, (i) => `return ${json(values[i])};`, "return undefined")} }
    function nameOf(x) { ${switchOn("x", values, (i) => `return ${json(names[i])};`)} }`;
}

export function switchOn(subject, keys, arm, otherwise = REFUSAL) {
  const cases = keys.map((key, i) => `case ${json(key)}: ${arm(i)}`);
  return `switch (${subject}) {\n${cases.join("\n")}\ndefault: ${otherwise};\n}`;
}

export const byTables = inStyle("by hand, tables", tables);
export const bySwitch = inStyle("by hand, `switch`", switches);

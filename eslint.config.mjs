import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import imports, { createNodeResolver } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

const MAY_IMPORT = {
  model: [],
  runtime: ["model"],
  syntax: ["model"],
  expand: ["syntax", "model"],
  modules: ["expand", "syntax", "model"],
  link: ["modules", "expand", "syntax", "model"],
  project: ["modules", "expand", "syntax", "model"],
  hosts: ["link", "project", "modules", "expand", "syntax", "runtime", "model"],
  cli: ["hosts", "project", "modules", "expand", "syntax", "runtime", "model"],
};
const zones = Object.entries(MAY_IMPORT).map(([layer, others]) => ({
  target: `src/${layer}`,
  from: "src",
  except: [layer, ...others],
  message: `${layer} may import ${others.join(", ") || "no other folder"}.`,
}));
const anyPackage = { regex: "^[^.]", message: "This layer ships to users and imports no package." };
const nodeModules = { regex: "^node:", message: "Expansion reads one file and knows no host." };
const layer = (name, ...patterns) => ({
  files: [`src/${name}/**`],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

export default defineConfig(
  globalIgnores(["**/dist", "**/build", "**/.next", "**/coverage", "fixtures"]),
  js.configs.recommended,
  {
    files: ["**/*.{js,cjs,mjs,jsx}"],
    languageOptions: { globals: globals.node, parserOptions: { ecmaFeatures: { jsx: true } } },
  },
  { files: ["**/*.{ts,tsx,mts,cts}"], extends: [typescript.configs.recommended] },
  {
    files: ["__tests__/**", "e2e/**", "**/*.test.*"],
    languageOptions: { globals: globals.jest },
  },
  {
    files: ["examples/**", "e2e/**", "playground/**"],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { "import-x": imports },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts"] } })],
    },
    rules: {
      "import-x/no-restricted-paths": ["error", { zones, basePath: import.meta.dirname }],
      "import-x/no-cycle": ["error", { includeTypes: true, ignoreExternal: true }],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      // Heavy dependencies load on first use, which needs `require` in synchronous hosts.
      "@typescript-eslint/no-require-imports": "off",
    },
  },
  layer("{model,runtime}", anyPackage),
  layer("{syntax,expand}", nodeModules),
);

import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

const outside = (layers) => ({
  regex: `(^|/)(${layers.join("|")})/`,
  message: "Imports run one way: cli and hosts → project → expand → model ← runtime.",
});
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
  { files: ["examples/**", "e2e/**"], languageOptions: { globals: globals.browser } },
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      // Heavy dependencies load on first use, which needs `require` in synchronous hosts.
      "@typescript-eslint/no-require-imports": "off",
    },
  },
  layer("model", outside(["runtime", "expand", "project", "hosts", "cli"]), anyPackage),
  layer("runtime", outside(["expand", "project", "hosts", "cli"]), anyPackage),
  layer("expand", outside(["runtime", "project", "hosts", "cli"]), nodeModules),
  layer("project", outside(["runtime", "hosts", "cli"])),
  layer("hosts", outside(["cli"])),
);

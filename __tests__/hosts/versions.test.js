import { createTransformer } from "enumx/jest";
import { isAtLeast, requireVersion } from "../../build/hosts/shared/versions.js";

test.each([
  ["24.11.1", "24.11.1", true],
  ["24.11.0", "24.11.1", false],
  ["24.9.5", "24.11.1", false],
  ["25.0.0", "24.11.1", true],
  ["5.113.0", "5.60", true],
  ["16.0.0-canary.3", "16", true],
  ["4", "4.1", false],
])("%s is at least %s: %s", (version, least, expected) => {
  expect(isAtLeast(version, least)).toBe(expected);
});

test("an older tool is refused in one line", () => {
  const check = (version) => () => requireVersion("enumx/vite", "Vite", version, "5");
  expect(check("4.5.0")).toThrow(
    expect.objectContaining({
      stack: "Error: enumx/vite needs Vite 5 or later, and this is 4.5.0.",
    }),
  );
  expect(check("5.0.0")).not.toThrow();
  expect(check(undefined)).not.toThrow();
});

test("a Jest that passes its config as text is refused", () => {
  expect(() => createTransformer().getCacheKey("", "a.js", "{}")).toThrow("needs Jest 29 or later");
});

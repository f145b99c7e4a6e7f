module.exports = {
  rootDir: "..",
  roots: ["<rootDir>/e2e"],
  testMatch: ["<rootDir>/e2e/*.test.js"],
  transformIgnorePatterns: ["/node_modules/", "<rootDir>/dist/"],
  globalSetup: "<rootDir>/e2e/support/pack.js",
  globalTeardown: "<rootDir>/e2e/support/clean-up.js",
  // The tools under test use every core themselves.
  maxWorkers: 1,
  testTimeout: 900_000,
  verbose: true,
};

module.exports = {
  rootDir: "..",
  roots: ["<rootDir>/e2e"],
  testMatch: ["<rootDir>/e2e/*.test.js"],
  transformIgnorePatterns: ["/node_modules/", "<rootDir>/dist/"],
  globalSetup: "<rootDir>/e2e/support/pack.js",
  globalTeardown: "<rootDir>/e2e/support/clean-up.js",
  // Most tests wait on the registry or on one core. With more workers, dev servers would starve.
  maxWorkers: 2,
  testSequencer: "<rootDir>/e2e/support/longest-first.js",
  testTimeout: 900_000,
  verbose: true,
};

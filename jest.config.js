module.exports = {
  roots: ["<rootDir>/__tests__"],
  testMatch: ["**/*.test.js"],
  // Tests load the built package, as users do.
  transformIgnorePatterns: ["/node_modules/", "<rootDir>/(dist|build)/"],
  testTimeout: 120_000 * Number(process.env.ENUMX_FUZZ ?? 1),
  maxWorkers: "100%",
  // On a busy machine, a worker with no open handle can take more than the default 500 ms to exit.
  workerGracefulExitTimeout: 5000,
};

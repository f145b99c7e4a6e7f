const { basename } = require("node:path");

/** So that the workers end together. Jest would go by the size of each file. */
const LONGEST = [
  "next",
  "bundlers",
  "cra",
  "next-older",
  "full-stack",
  "components",
  "package",
  "node-24",
  "nest",
];

function rankOf({ path }) {
  const rank = LONGEST.indexOf(basename(path, ".test.js"));
  return rank < 0 ? LONGEST.length : rank;
}

module.exports = class extends require("@jest/test-sequencer").default {
  sort(tests) {
    return tests.toSorted((a, b) => rankOf(a) - rankOf(b));
  }
};

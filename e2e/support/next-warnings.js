/** What Next.js says of the machine or of a test's own flags, whatever the config. */
const NOT_OURS = /No build cache|Slow filesystem|Linting is disabled/;

export const warningsIn = (output) =>
  output.split("\n").filter((line) => /⚠|⨯|warning/i.test(line) && !NOT_OURS.test(line));

// `npm test` leaves out slow repetitions. ENUMX_FULL=1 brings them back, and .ci/run sets it.
export const IS_FULL = Boolean(process.env.ENUMX_FULL);

/** What to repeat a test over: `quick`, and in a full run `rest` too. */
export const matrix = (quick, rest) => (IS_FULL ? [...quick, ...rest] : quick);

/** A test that only a full run has time for. */
export const slowTest = IS_FULL ? test : test.skip;

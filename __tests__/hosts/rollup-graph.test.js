import { RollupGraph } from "../../build/hosts/rollup/graph.js";

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers().restoreAllMocks());

test("a build that stands still is told which file it waits for, and goes on waiting", async () => {
  const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
  const graph = new RollupGraph({ meta: {}, load: () => new Promise(() => {}) });
  const loading = graph.load("/app/level.js");

  jest.advanceTimersByTime(20_000);
  graph.arrive("/app/other.js", "", "module.js");
  jest.advanceTimersByTime(20_000);
  expect(warn).not.toHaveBeenCalled();
  jest.advanceTimersByTime(20_000);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/level\.js[^]*inline: false/)]]);

  graph.arrive("/app/level.js", "export const late = 1;", "module.js");
  expect((await loading).text).toBe("export const late = 1;");
  jest.advanceTimersByTime(60_000);
  expect(warn).toHaveBeenCalledTimes(1);
});

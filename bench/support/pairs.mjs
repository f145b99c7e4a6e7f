// How every time is taken and compared. A machine's speed drifts, so contenders take turns, and a
// ratio is only ever formed within a round.

/** With fewer rounds, a range says nothing. */
const FEWEST_ROUNDS = 3;
/** The chance that the true median lies outside a range, given at least five rounds. */
const DOUBT = 0.1;

/** Every other round runs backwards, so that no contender always has the same predecessor. */
export const inTurn = (items, round) => (round % 2 === 0 ? items : items.toReversed());

/**
 * Measures the tasks, given by name, in rounds. The first task is the baseline: it opens a round, and
 * closes it as `control`. Gives each round's figures by name. `fewer` limits some tasks' rounds.
 */
export function inPairs(tasks, rounds, measure, fewer = {}) {
  const [baseline, ...others] = Object.keys(tasks);
  let latest = measure(tasks[baseline]);
  return Array.from({ length: rounds }, (_, round) => {
    const figures = { [baseline]: latest };
    for (const name of inTurn(others, round)) {
      if (round < (fewer[name] ?? rounds)) figures[name] = measure(tasks[name]);
    }
    latest = measure(tasks[baseline]);
    return { ...figures, control: latest };
  });
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The sign test's confidence interval for the median, which assumes no distribution. */
function medianRange(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  const n = sorted.length;
  let outside = 0;
  for (let chance = 2 ** -n, tail = chance; ; outside++) {
    chance *= (n - outside) / (outside + 1);
    tail += chance;
    if (2 * tail > DOUBT) return [sorted[outside], sorted[n - 1 - outside]];
  }
}

const baselineOf = (round) => Object.keys(round)[0];

/** The baseline's figure is the geometric mean of its two, which cancels a steady drift. */
export function figureIn(round, name, key) {
  const own = round[name]?.[key];
  return name === baselineOf(round) ? Math.sqrt(own * round.control[key]) : own;
}

/**
 * The median of `compute(get, i)` over the rounds, where `get(name)` is a figure of round `i`. Its
 * range is never narrower than `noise`, the factor by which the baseline differed from itself.
 */
export function estimate(rounds, key, compute) {
  const values = rounds
    .map((round, i) => compute((name) => figureIn(round, name, key), i))
    .filter(Number.isFinite);
  const controls = rounds.map((round) => round.control[key] / round[baselineOf(round)][key]);
  const [least, most] = medianRange(controls);
  const noise = Math.max(most, 1 / least);
  const value = median(values);
  const bounds = [...medianRange(values), value / noise, value * noise];
  const hasRange = values.length >= FEWEST_ROUNDS;
  return { value, low: Math.min(...bounds), high: Math.max(...bounds), noise, hasRange };
}

export const timeOf = (rounds, key, name) => estimate(rounds, key, (get) => get(name));

export const ratioOf = (rounds, key, name, against = baselineOf(rounds[0])) =>
  estimate(rounds, key, (get) => get(name) / get(against));

/** The largest of several estimates. It is under a limit if all are, and over it if any is. */
export function largest(estimates) {
  const most = (key) => Math.max(...estimates.map((item) => item[key]));
  const [value, low, high, noise] = ["value", "low", "high", "noise"].map(most);
  return { value, low, high, noise, hasRange: estimates.every((item) => item.hasRange) };
}

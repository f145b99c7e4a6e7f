// Figures as Markdown.
import { availableParallelism, cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import { largest, ratioOf, timeOf } from "./pairs.mjs";
import { fromRoot, packageRoot } from "./project.mjs";

const TOOLS = ["vite", "esbuild", "webpack", "@babel/core", "typescript"];
const PEERS = [
  ...["babel-plugin-transform-flow-enums", "enum-plus", "enumify", "unplugin-inline-enum"],
  ...["ts-pattern", "@sapphire/bitfield", "@mui/material"],
];

export function machine() {
  const versions = (folder, names) =>
    names.map((name) => {
      const { version } = fromRoot(join(packageRoot, folder, "node_modules", name, "package.json"));
      return `${name} ${version}`;
    });
  const month = new Date().toLocaleDateString("en-US", { month: "long", year: "numeric" });
  const hardware = `${availableParallelism()} cores of ${cpus()[0].model.trim()}`;
  return [
    `- ${month}; ${hardware}, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()}`,
    `- Node ${process.versions.node}, ${versions(".", TOOLS).join(", ")}`,
    `- ${versions("bench", PEERS).join(", ")}`,
  ].join("\n");
}

export const count = (n) => n.toLocaleString("en-US");

/** Two digits for a small figure, and three for a larger one. */
export function figure(n) {
  return Math.abs(n) < 9.95 ? n.toPrecision(2) : count(Number(n.toPrecision(n < 99.5 ? 2 : 3)));
}

/** The first `labels` columns are text, and the others are aligned as numbers. */
export function table(head, rows, labels = 1) {
  const widths = head.map((_, i) => Math.max(3, ...[head, ...rows].map((row) => row[i].length)));
  const line = (cells) => `| ${cells.join(" | ")} |`;
  const padded = (row) => row.map((cell, i) => cell[i < labels ? "padEnd" : "padStart"](widths[i]));
  const rule = widths.map((width, i) => "-".repeat(width - 1) + (i < labels ? "-" : ":"));
  return [padded(head), rule, ...rows.map(padded)].map(line).join("\n");
}

function withRange({ value, low, high, hasRange }, format, unit) {
  return `${format(value)} ${unit}${hasRange ? ` (${format(low)}–${format(high)})` : ""}`;
}

export const time = (estimate, unit) => withRange(estimate, figure, unit);

export function seconds({ value, low, high, hasRange }) {
  return time({ value: value / 1000, low: low / 1000, high: high / 1000, hasRange }, "s");
}

/** A ratio is never given without its range. */
export function ratio(estimate) {
  const format = (n) => (n < 9.995 ? n.toFixed(2) : figure(n));
  return estimate.hasRange ? withRange(estimate, format, "×") : "too few rounds";
}

/** How far the baseline differed from itself. */
export const control = ({ noise, hasRange }) => (hasRange ? `±${figure((noise - 1) * 100)}%` : "");

/**
 * A target's `must` and `aim` are each a description and whether it is met, which is `undefined` if
 * the range cannot tell. A timed one has the `estimate` that it is judged by.
 */
export function targets(rows) {
  const word = (isMet) => (isMet === undefined ? "cannot tell" : isMet ? "met" : "**missed**");
  const verdict = (goal) => (goal ? `${goal[0]}: ${word(goal[1])}` : "");
  return table(
    ["measure", "result", "control", "must reach", "aim for"],
    rows.map(({ measure, result, estimate, must, aim }) => [
      ...[measure, result, estimate ? control(estimate) : "", verdict(must), verdict(aim)],
    ]),
    Infinity,
  );
}

/** Met if the whole range is within the limit, and missed if none of it is. */
export function atMost(limit, { low, high, hasRange }, description) {
  const canTell = hasRange && (high <= limit || low > limit);
  return [
    description ?? `${limit.toFixed(2).replace(/0$/, "")} ×`,
    canTell ? high <= limit : undefined,
  ];
}

export function ratioTarget(measure, estimate, must, aim) {
  const goals = { must: atMost(must, estimate), aim: aim && atMost(aim, estimate) };
  return { measure, result: ratio(estimate), estimate, ...goals };
}

/** A target for many cases, each `{ label, ratio }`, is judged by the worst of them. */
export function worstOf(measure, cases, must, aim) {
  const worst = cases.reduce((a, b) => (b.ratio.value > a.ratio.value ? b : a));
  const target = ratioTarget(measure, largest(cases.map((item) => item.ratio)), must, aim);
  return { ...target, result: `${target.result}; worst: ${worst.label}` };
}

/** A row for each group of such cases. */
export function bestAndWorst(heading, groups) {
  const row = ({ measure, cases }) => {
    const sorted = cases.toSorted((a, b) => a.ratio.value - b.ratio.value);
    return [measure, ratio(sorted[0].ratio), ratio(sorted.at(-1).ratio), sorted.at(-1).label];
  };
  return table([heading, "at best", "at worst", "the worst case"], groups.map(row), Infinity);
}

/** Growth counts as linear if ten times the members cost at most twice as much for each. */
export function linearity(measure, growth) {
  return { ...ratioTarget(measure, growth, 20), must: atMost(20, growth, "linear (under 20 ×)") };
}

export function commandTarget(measure, estimate) {
  const must = atMost(3000, estimate, "under 3 s");
  return { measure, result: seconds(estimate), estimate, must };
}

/** Table cells: the nanoseconds per call of each contender named. */
export const nanoseconds = (rounds, names) =>
  names.map((name) => figure(timeOf(rounds, "ns", name).value));

/** The ratio of the slowest contender named to the baseline, or to `against`. */
export const slowest = (rounds, names, against) =>
  largest(names.map((name) => ratioOf(rounds, "ns", name, against)));

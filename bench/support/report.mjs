// Figures as Markdown.
import { availableParallelism, cpus, totalmem, type } from "node:os";
import { join } from "node:path";
import { fromRoot, packageRoot } from "./project.mjs";

const TOOLS = ["vite", "esbuild", "webpack", "@babel/core"];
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
export const ratio = (n) => `${n.toFixed(2)} ×`;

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

/** A target's `must` and `aim` are each a description and whether it is met. */
export function targets(rows) {
  const verdict = (goal) => (goal ? `${goal[0]}: ${goal[1] ? "met" : "**missed**"}` : "");
  return table(
    ["measure", "result", "must reach", "aim for"],
    rows.map(({ measure, result, must, aim }) => [measure, result, verdict(must), verdict(aim)]),
    Infinity,
  );
}

/** Judged as it is printed, to two places. */
export function atMost(limit, value) {
  return [`${limit.toFixed(2).replace(/0$/, "")} ×`, Number(value.toFixed(2)) <= limit];
}

/** A target for many cases, each `{ label, ratio }`, is judged by the worst of them. */
export function worstOf(cases) {
  const worst = cases.reduce((a, b) => (b.ratio > a.ratio ? b : a));
  const best = Math.min(...cases.map((item) => item.ratio));
  return {
    worst: worst.ratio,
    result: `${best.toFixed(2)} to ${ratio(worst.ratio)} (${worst.label})`,
  };
}

/** Growth counts as linear if ten times the members cost at most twice as much for each. */
export function linearity(measure, small, large) {
  const growth = large / small;
  return { measure, result: `${figure(growth)} ×`, must: ["linear (under 20 ×)", growth < 20] };
}

/** The first `own` times are enumx's. A peer that beats them all by over a tenth is in bold. */
export function markWinners(times, own) {
  const toBeat = Math.min(...times.slice(0, own)) / 1.1;
  return times.map((time) => (time < toBeat ? `**${figure(time)}**` : figure(time)));
}

import { figure } from "./words.js";

const HEIGHT = 250;
const COLOURS = ["#2f86dd", "#d9730d", "#1f9d6b", "#a45fd6", "#d6456f", "#8a8a2b"];
const DASHES = [[], [8, 5], [2, 4]];

/** Enough digits to tell the ticks apart. @param {number[]} ticks @param {number} step */
function valueLabels(ticks, step) {
  const digits = Math.ceil(Math.log10(Math.max(step, ...ticks.map(Math.abs)) / step)) + 2;
  return ticks.map((tick) => figure(tick, Math.min(15, Math.max(3, digits))));
}

/**
 * @param {HTMLElement} parent @param {(ticks: number[], step: number) => string[]} labels
 * @returns {import("uplot").Axis}
 */
const axis = (parent, labels) => ({
  stroke: () => getComputedStyle(parent).color,
  grid: { stroke: "#8883", width: 1 },
  ticks: { show: false },
  values: (_, ticks, __, ___, step) => labels(ticks, step),
});

/** @param {unknown} _ @param {string[] | null} labels */
const widthOfLabels = (_, labels) => 24 + 7 * Math.max(3, ...(labels ?? []).map((label) => label.length));

/** @param {string} label @param {(value: number) => string} format @returns {import("uplot").Series} */
const legendEntry = (label, format) => ({ label, value: (_, value) => (value === null ? "–" : format(value)) });

/** @param {string} label @param {number} index @returns {import("uplot").Series} */
const line = (label, index) => ({
  ...legendEntry(label, (value) => figure(value, 6)),
  stroke: COLOURS[index % COLOURS.length],
  dash: DASHES[index % DASHES.length],
  width: 2,
});

/** @param {HTMLElement} parent @param {string[]} labels  */
export function createChart(parent, labels, acrossName = "Seconds") {
  const size = () => ({
    width: parent.clientWidth,
    height: document.body.matches(".full-screen") ? innerHeight / 4 : HEIGHT,
  });
  /** @type {import("uplot").Options} */
  const settings = {
    ...size(),
    padding: [10, 32, 0, 0],
    axes: [
      { ...axis(parent, valueLabels), space: 90 },
      { ...axis(parent, valueLabels), size: widthOfLabels },
    ],
    series: [legendEntry(acrossName, figure), ...labels.map(line)],
    scales: { x: { time: false } },
  };
  parent.replaceChildren();
  const chart = new uPlot(settings, [[], ...labels.map(() => [])], parent);
  new ResizeObserver(() => chart.setSize(size())).observe(parent);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => chart.redraw(false));
  return chart;
}

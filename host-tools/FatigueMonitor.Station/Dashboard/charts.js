import { byId, offer } from "./page.js";
import { figure, modelName } from "./words.js";

const HEIGHT = 250, COLOURS = ["#2f86dd", "#d9730d", "#1f9d6b"], DASHES = [[], [8, 5], [2, 4]];
const SPANS = new Map([["Hour", 3600], ["Day", 86400], ["Month", 30 * 86400], ["Year", 365 * 86400], ["All", Infinity]]);

/** @param {HTMLElement} parent @param {string[]} labels @param {boolean} isHistory */
function createChart(parent, labels, isHistory) {
  const axis = { stroke: () => getComputedStyle(parent).color, grid: { stroke: "#8883", width: 1 }, ticks: { show: false } };
  parent.replaceChildren();
  const chart = new uPlot({
    width: parent.clientWidth,
    height: HEIGHT,
    scales: { x: { time: isHistory }, y: isHistory ? { range: (_, __, most) => [0, 1.05 * most || 1] } : {} },
    axes: [{ ...axis, space: 90 }, { ...axis, size: 70, values: (_, ticks) => ticks.map(figure) }],
    series: [{ label: isHistory ? "Time" : "Seconds" }, ...labels.map((label, index) => /** @type {import("uplot").Series} */ ({
      label, stroke: COLOURS[index % 3], dash: DASHES[index % 3], width: 2, value: (_, value) => (value === null ? "–" : figure(value)),
    }))],
  }, [[], ...labels.map(() => [])], parent);
  new ResizeObserver(() => chart.setSize({ width: parent.clientWidth, height: HEIGHT })).observe(parent);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => chart.redraw(false));
  return chart;
}

/** @param {number} point */
export function historyChart(point) {
  /** @type {import("uplot") | undefined} */
  let chart;
  let span = Infinity, isZoomed = false, shownModels = "";

  function fit() {
    const first = chart?.data[0][0], last = chart?.data[0][chart.data[0].length - 1];
    if (first !== undefined && last !== undefined) chart?.setScale("x", { min: span === Infinity ? Math.min(first, last - 10) : last - span, max: last });
  }

  offer("spans", [...SPANS.keys()], (label) => {
    [span, isZoomed] = [SPANS.get(label) ?? Infinity, false];
    fit();
  });
  byId("history").addEventListener("dblclick", () => (isZoomed = false));

  return (/** @type {HistoryEntry[]} */ history) => {
    const models = [...new Set(history.flatMap((entry) => Object.keys(entry.points[point]?.damage ?? {})))];
    if (!chart || shownModels !== models.join()) {
      chart?.destroy();
      chart = createChart(byId("history"), models.map(modelName), true);
      chart.hooks.setSelect = [() => (isZoomed = true)];
      shownModels = models.join();
    }
    // An empty entry breaks the line where the totals start afresh.
    const entries = history.flatMap((entry, index) => (index && entry.series !== history[index - 1].series ? [{ ...entry, points: [] }, entry] : [entry]));
    chart.setData([entries.map((entry) => Date.parse(entry.time) / 1000), ...models.map((model) => entries.map((entry) => entry.points[point]?.damage[model] ?? null))], false);
    if (!isZoomed) fit();
  };
}

export function strainChart() {
  /** @type {import("uplot") | undefined} */
  let chart;
  return (/** @type {Strains} */ { rate, microstrain }) => {
    chart ??= createChart(byId("strains"), ["Gauge 1", "Gauge 2", "Gauge 3"], false);
    chart.setData([microstrain.map((_, frame) => (frame + 1 - microstrain.length) / rate), ...[0, 1, 2].map((gauge) => microstrain.map((frame) => frame[gauge]))]);
  };
}

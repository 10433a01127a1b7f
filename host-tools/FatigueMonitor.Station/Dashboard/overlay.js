import { ask } from "./api.js";
import { createChart } from "./chart.js";
import { byId } from "./page.js";
import { outcomeName, runName } from "./words.js";

/** @param {Run} run */
const label = (run) => runName(run) + (run.outcome ? ` (${outcomeName(run.outcome).toLowerCase()})` : "");

/** Cycles and damage, from none. The count can step back as ranges close, which a chart's axis cannot.
 * @param {HistoryEntry[]} history @param {number} point @param {string} model @returns {[number[], number[]]} */
function curve(history, point, model) {
  const totals = history.map((entry) => entry.points.at(point)).filter((one) => one !== undefined);
  const byCycles = new Map(totals.map(({ cycles, damage }) => [cycles, damage[model] ?? 0]));
  const cycles = [...byCycles.keys()].sort((a, b) => a - b);
  return [cycles, cycles.map((count) => byCycles.get(count) ?? 0)];
}

/**
 * Gives a function that lays runs over each other, as one point's damage by its cycles.
 * @param {string} path The device's.
 */
export function overlayChart(path) {
  /** @type {Map<number, HistoryEntry[]>} */
  const ofEndedRuns = new Map();
  /** @type {import("uplot") | undefined} */
  let chart;
  let shownLabels = "";

  /** @param {Run} run */
  async function historyOf(run) {
    /** @type {HistoryEntry[]} */
    const history = ofEndedRuns.get(run.number) ?? (await ask(`${path}/runs/${run.number}/history`)) ?? [];
    if (run.endedAt) ofEndedRuns.set(run.number, history);
    return history;
  }

  return async (/** @type {Run[]} */ runs, /** @type {number} */ point) => {
    byId("overlay").hidden = !runs.length;
    if (!runs.length) return;

    const histories = await Promise.all(runs.map(historyOf));
    const curves = runs.map((run, index) => curve(histories[index], point, run.points.at(point)?.model ?? ""));
    const labels = runs.map(label);
    if (!chart || shownLabels !== labels.join()) {
      chart?.destroy();
      chart = createChart(byId("overlay-chart"), labels, "Cycles");
      shownLabels = labels.join();
    }

    chart.setData(uPlot.join(curves));
  };
}

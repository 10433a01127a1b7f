import { ask } from "./api.js";
import { createChart } from "./chart.js";
import { paced } from "./pace.js";
import { byId } from "./page.js";

const REFRESH_MS = 300;

/** @param {string} id @param {Trace} trace @param {import("uplot")} [chart] One to go on with. */
export function drawStrains(id, { seconds, microstrain }, chart) {
  const gauges = microstrain.map((_, gauge) => `Gauge ${gauge + 1}`);
  chart ??= createChart(byId(id), gauges);
  chart.setData([seconds, ...microstrain]);
  return chart;
}

/**
 * Gives a function that draws a point's latest strains, wherever a computer has them.
 * @param {string} path The device's.
 */
export function liveStrains(path) {
  /** @type {import("uplot") | undefined} */
  let chart;
  let shown = 0;

  const draw = paced(REFRESH_MS, async () => {
    /** @type {Trace | null} */
    const trace = await ask(`${path}/trace?point=${shown + 1}`);
    byId("raw").hidden = !trace;
    if (trace)
      chart = drawStrains("strains", trace, chart?.series.length === trace.microstrain.length + 1 ? chart : undefined);
  });

  return (/** @type {number} */ point) => {
    shown = point;
    draw();
  };
}

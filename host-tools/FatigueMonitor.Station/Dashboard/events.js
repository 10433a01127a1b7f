import { ask } from "./api.js";
import { createChart } from "./chart.js";
import { byId, html, nothing, show } from "./page.js";
import { note } from "./parts.js";
import { duration, figure, modelName, moment } from "./words.js";

const FIRST_SHOWN = 8;
const NO_STRAINS = "Its strains were not kept. Only a computer that counts has them, as under fatigue live.";

/** @param {LoopEvent} event */
const when = (event) => `${event.isTimeKnown ? "" : "by "}${moment(event.time)}`;

/** @param {Trace} trace */
function drawStrains({ seconds, microstrain }) {
  const gauges = microstrain.map((_, gauge) => `Gauge ${gauge + 1}`);
  const chart = createChart(byId("event-strains"), gauges, { scales: { x: { time: false } } });
  chart.setData([seconds, ...microstrain]);
  return chart;
}

/**
 * Gives a function that lists one point's events in one run. Each opens its strains.
 * @param {string} path The device's.
 */
export function eventList(path) {
  /** @type {import("uplot") | undefined} */
  let chart;
  /** @type {LoopEvent[]} */
  let events = [];
  /** @type {Run | undefined} */
  let shownRun;
  let showsAll = false;

  /** @param {LoopEvent} event */
  async function open(event) {
    /** @type {Trace | null} */
    const trace = await ask(`${path}/runs/${shownRun?.number}/strains?point=${event.point}&seconds=${event.seconds}`);
    chart?.destroy();
    show("event-title", trace ? note(`Strains in µε, by seconds from the peak at ${when(event)}.`) : note(NO_STRAINS));
    chart = trace ? drawStrains(trace) : undefined;
  }

  /** @param {LoopEvent} event */
  const line = (event) => html`
    <tr>
      <td><button class="link" @click=${() => open(event).catch(console.warn)}>${when(event)}</button></td>
      <td>${event.seconds < 1000 ? `${event.seconds.toFixed(2)} s` : duration(event.seconds)}</td>
      <td title=${modelName(event.model)}>${figure(event.damage)}</td>
      <td>${event.rangeMPa === null ? "" : `${figure(event.rangeMPa)} MPa`}</td>
    </tr>
  `;

  function toggle() {
    showsAll = !showsAll;
    draw();
  }

  function draw() {
    const more = html`<button @click=${toggle}>${showsAll ? "Show fewer" : `Show all ${events.length}`}</button>`;
    const table = html`
      <table>
        <tr>
          <th>Peak</th>
          <th>Running time</th>
          <th>Damage</th>
          <th>Stress range</th>
        </tr>
        ${events.slice(0, showsAll ? undefined : FIRST_SHOWN).map(line)}
      </table>
      ${events.length > FIRST_SHOWN ? more : nothing}
    `;
    show("events", events.length ? table : note("None yet."));
  }

  return async (/** @type {Run} */ run, /** @type {number} */ point) => {
    /** @type {LoopEvent[]} */
    const all = (await ask(`${path}/runs/${run.number}/events`)) ?? [];
    if (run.number !== shownRun?.number) {
      chart?.destroy();
      chart = undefined;
      show("event-title", nothing);
    }

    shownRun = run;
    events = all.filter((event) => event.point === point + 1);
    draw();
  };
}

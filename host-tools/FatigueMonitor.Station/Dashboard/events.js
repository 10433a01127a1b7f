import { ask } from "./api.js";
import { byId, html, nothing, show } from "./page.js";
import { note } from "./parts.js";
import { showPicture, widthOf } from "./pictures.js";
import { drawStrains } from "./strains.js";
import { figure, modelName, moment, percent } from "./words.js";

const FIRST_SHOWN = 8;
const NOT_KEPT =
  "Its path was not kept. A board keeps only that of its worst loop, " +
  "while a computer that counts, as under fatigue live, keeps the strains of each.";

/** @param {LoopEvent} event */
const when = (event) => `${moment(event.time)}${event.isTimeKnown ? "" : " or earlier"}`;

/**
 * Gives a function that lists one point's events in one run. Each opens its strains, or else its loop.
 * @param {string} path The device's.
 */
export function eventList(path) {
  /** @type {import("uplot") | undefined} */
  let chart;
  /** @type {LoopEvent[]} */
  let events = [];
  /** @type {Run | undefined} */
  let shownRun;
  /** @type {LoopEvent | null} */
  let opened = null;
  let showsAll = false;

  /** With null, it goes back to the worst loop. @param {LoopEvent | null} event */
  async function open(event) {
    opened = event;
    chart?.destroy();
    chart = undefined;
    byId("worst-loop").hidden = event !== null;
    byId("event").hidden = event === null;
    showPicture("event-loop", null);
    draw();
    if (!event) return;

    byId("event-title").textContent = `The loop of ${when(event)}`;
    const key = `point=${event.point}&seconds=${event.seconds}`;
    /** @type {[Trace | null, Picture | null]} */
    const [trace, loop] = await Promise.all([
      ask(`${path}/runs/${shownRun?.number}/strains?${key}`),
      ask(`${path}/pictures/event?run=${shownRun?.number}&${key}&width=${widthOf("event")}`),
    ]);
    if (opened !== event) return;
    if (trace) chart = drawStrains("event-strains", trace);
    showPicture("event-loop", trace ? null : loop, trace ? "Strains in µε, by seconds from its peak." : NOT_KEPT);
    byId("event").scrollIntoView({ block: "nearest" });
  }

  /** @param {LoopEvent} event */
  const line = (event) => html`
    <tr aria-current=${event.seconds === opened?.seconds}>
      <th><button class="link" @click=${() => open(event).catch(console.warn)}>${when(event)}</button></th>
      <td data-label="Range">${event.rangeMPa === null ? "–" : `${figure(event.rangeMPa)} MPa`}</td>
      <td data-label="Used" title="A damage of ${figure(event.damage)}, by ${modelName(event.model)}">
        ${percent(event.damage / (shownRun?.points.at(event.point - 1)?.limit ?? 1))}
      </td>
    </tr>
  `;

  function toggle() {
    showsAll = !showsAll;
    draw();
  }

  function draw() {
    const more = html`<button @click=${toggle}>${showsAll ? "Show fewer" : `Show all ${events.length}`}</button>`;
    const table = html`
      <table class="list">
        <thead>
          <tr>
            <th>Peak</th>
            <th>Stress range</th>
            <th>Of the limit</th>
          </tr>
        </thead>
        <tbody>
          ${events.slice(0, showsAll ? undefined : FIRST_SHOWN).map(line)}
        </tbody>
      </table>
      ${events.length > FIRST_SHOWN ? more : nothing}
    `;
    show("events", events.length ? table : note("None yet."));
  }

  byId("close-event").addEventListener("click", () => open(null));
  return async (/** @type {Run} */ run, /** @type {number} */ point) => {
    /** @type {LoopEvent[]} */
    const all = (await ask(`${path}/runs/${run.number}/events`)) ?? [];
    if (run.number !== shownRun?.number) await open(null);
    shownRun = run;
    events = all.filter((event) => event.point === point + 1);
    draw();
  };
}

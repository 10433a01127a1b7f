import { ask } from "./api.js";
import { eventList } from "./events.js";
import { overlayChart } from "./overlay.js";
import { paced } from "./pace.js";
import { byId, html, nothing, repeat, show } from "./page.js";
import { note } from "./parts.js";
import { runDialog } from "./run-dialog.js";
import { duration, figure, modelName, moment, outcomeName, runName, whole } from "./words.js";

/** So many of the latest runs are laid over each other until others are chosen. */
const FIRST_OVERLAID = 6;
const REFRESH_MS = 2000;

/** @param {FailureSums} sums */
function atFailure({ model, specimens, least, geometricMean, most }) {
  const range = `${figure(least)} to ${figure(most)}, with a geometric mean of ${figure(geometricMean)}`;
  const found = specimens === 1 ? `${figure(least)}, from one specimen` : `${range}, from ${specimens} specimens`;
  return html`<p><strong>Damage sum at failure</strong> by ${modelName(model)}: ${found}.</p>`;
}

/** @param {Run} run */
function state({ outcome, endedAt }) {
  if (outcome) return outcomeName(outcome);
  return endedAt ? "Replaced" : "Running";
}

/** @param {Run} run */
function banner(run) {
  if (!run.outcome) return run.name ? note(`Run: ${run.name}`) : nothing;
  const ended = `${runName(run)} has ended: ${outcomeName(run.outcome).toLowerCase()}.`;
  return html`<p class="warning">■ ${ended} The figures below go on counting until the next run is started.</p>`;
}

/**
 * A device's runs, their overlay, and the events of one of them.
 * @param {string} path The device's.
 */
export function runsPanel(path) {
  let changes = 0;
  let shownPoint = 0;
  /** @type {Run | undefined} */
  let present;
  const refreshSoon = () => void changes++;
  const drawOverlay = overlayChart(path);
  const listEvents = eventList(path);
  const dialog = runDialog(path, refreshSoon);

  /** @type {Map<number, boolean>} */
  const overlaid = new Map();
  /** @type {number | undefined} */
  let eventsOf;

  /** @param {Run} run @param {Event} change */
  function choose(run, change) {
    overlaid.set(run.number, /** @type {HTMLInputElement} */ (change.target).checked);
    refreshSoon();
  }

  /** @param {Run} run */
  function showEvents(run) {
    eventsOf = run.endedAt ? run.number : undefined;
    refreshSoon();
    byId("event-list").scrollIntoView();
  }

  /** @param {Run} run @param {number} index @param {boolean} isOverlaid */
  function line(run, index, isOverlaid) {
    const point = run.points.at(index);
    return html`
      <tr>
        <th>
          <label>
            <input
              type="checkbox"
              .checked=${isOverlaid}
              @change=${(/** @type {Event} */ change) => choose(run, change)}
            />
            ${runName(run)}
          </label>
        </th>
        <td>${state(run)}</td>
        <td data-label="Started">${moment(run.startedAt)}</td>
        <td data-label="Ran for">${duration(run.seconds)}</td>
        <td data-label="Cycles">${point ? whole(point.cycles) : ""}</td>
        <td data-label="Damage">${point ? figure(point.damage) : ""}</td>
        <td>
          <a href="api/${path}/runs/${run.number}/report" target="_blank">Report</a>
          <button class="link" @click=${() => showEvents(run)}>Events</button>
          <button class="link" @click=${() => dialog.edit(run)}>Edit</button>
        </td>
      </tr>
    `;
  }

  /** @param {Run} present */
  function action(present) {
    const [label, open] = present.endedAt ? ["Start the next run…", dialog.start] : ["End this run…", dialog.end];
    return html`<button @click=${() => open(present)}>${label}</button>`;
  }

  const draw = paced(REFRESH_MS, async () => {
    const point = shownPoint;
    /** @type {RunList | null} */
    const list = await ask(`${path}/runs`);
    present = list?.runs.at(-1);
    if (!list || !present) return;
    const latest = present.number;

    /** @param {Run} run */
    const isOverlaid = (run) => overlaid.get(run.number) ?? run.number > latest - FIRST_OVERLAID;
    const rows = repeat(
      list.runs.toReversed(),
      (run) => run.number,
      (run) => line(run, point, isOverlaid(run)),
    );
    const header = ["Run", "State", "Started", "Running time", "Cycles", "Damage", ""].map(
      (name) => html`<th>${name}</th>`,
    );
    show("run-state", banner(present));
    show("run-action", action(present));
    show(
      "runs",
      html`<table class="list">
        <thead>
          <tr>
            ${header}
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
      </table>`,
    );
    show("at-failure", list.atFailure ? atFailure(list.atFailure) : nothing);

    const listed = list.runs.find((run) => run.number === eventsOf) ?? present;
    byId("events-of").textContent = list.runs.length > 1 ? `of ${runName(listed)}` : "";
    await Promise.all([
      listEvents(listed, point),
      drawOverlay(list.runs.length > 1 ? list.runs.filter(isOverlaid) : [], point),
    ]);
  });

  return {
    present: () => present,

    /** @param {number} point From 0. */
    refresh(point) {
      shownPoint = point;
      draw(`${point} ${changes}`);
    },
  };
}

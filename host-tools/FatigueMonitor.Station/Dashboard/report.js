import { byId, html, nothing, show } from "./page.js";
import { badges, bar, note, row, summaryOf, warning } from "./parts.js";
import {
  duration,
  figure,
  governingModel,
  life,
  modelName,
  moment,
  percent,
  pointName,
  ruleName,
  used,
  whole,
} from "./words.js";

const STALE = "These are the last figures received. The damage may be higher now.";

/** @param {number | undefined} value @param {(value: number) => string} format */
const given = (value, format) => (value === undefined ? "Not reported" : format(value));

/** @param {Device} device */
const title = (device) =>
  html`<h1>${device.part.name ?? device.id}</h1>
    ${badges(summaryOf(device))}`;

/** @param {Device} device */
const whereabouts = ({ id, part, report }) =>
  [part.place, part.name && `device ${id}`, report.synthetic && "synthetic load"].filter(Boolean).join(" · ");

/** @param {Device} device @param {number} shown */
const pointLinks = (device, shown) =>
  device.report.points.map((point, index) => {
    const text = `${pointName(point, index)}: ${percent(used(point))}`;
    return html`<a href="?device=${device.id}&point=${index + 1}" aria-current=${index === shown}>${text}</a>`;
  });

/** @param {HistoryEntry} last @param {number} index */
function replacedLedger(last, index) {
  const damages = Object.entries(last.points[index]?.damage ?? {});
  const totals = damages.map(([model, damage]) => `${modelName(model)} ${figure(damage)}`).join(", ");
  return `The ledger was replaced after ${moment(last.time)}. The one before ended at ${totals || "no damage"}.`;
}

/** @param {Device} device @param {number} index */
const warnings = (device, index) => [
  ...(device.presence === "live" ? [] : [STALE]),
  ...device.warnings,
  ...(device.previousLedger ? [replacedLedger(device.previousLedger, index)] : []),
];

/** @param {string} label @param {string} value @param {unknown} below */
const headline = (label, value, below) => html`
  <div class="figure">
    <h2>${label}</h2>
    <div class="big">${value}</div>
    ${below}
  </div>
`;

/** @param {Device} device @param {number} index @param {Load | null} load */
function usedHeadline(device, index, load) {
  const point = device.report.points.at(index);
  const share = point ? used(point) : device.used;
  const clauses = [
    "Of the limit",
    point && `by ${load?.rule ?? ruleName(governingModel(point))}`,
    point && (device.report.points.length > 1 || point.name) && `at ${point.name ?? `point ${index + 1}`}`,
    device.presence !== "live" && "when last reported",
  ];
  const sum = point ? ` The damage is ${figure(point.damage[governingModel(point)])} of ${point.limit ?? 1}.` : "";
  const below = [bar(share), note(`${clauses.filter(Boolean).join(", ")}.${sum}`)];
  return headline("Used", point || share ? percent(share) : "No data", below);
}

/** @param {Device} device @param {number} index @param {Load | null} load */
function headlines(device, index, load) {
  const { text, date, remarks } = life({
    presence: device.presence,
    forecasts: device.forecasts.slice(index, index + 1),
  });
  const until = date ? html`<p class="date">Runs out ${date}</p>` : nothing;
  const largest = load?.pictures.largestRangeMPa;
  return [
    usedHeadline(device, index, load),
    headline("Remaining life", text, [until, remarks.map(note)]),
    headline(
      "Largest stress range",
      largest ? `${figure(largest)} MPa` : "Not reported",
      note(load?.pictures.summary ?? ""),
    ),
  ];
}

/** @param {Point} point */
function secondOpinions(point) {
  const others = Object.entries(point.damage).filter(([model]) => model !== governingModel(point));
  return [
    note(`The share of the limit by the models that do not govern. No alarm rests on them.`),
    others.map(([model, damage]) => row(modelName(model), percent(damage / (point.limit ?? 1)))),
    point.fNp === undefined ? nothing : row("Latest loop out of phase, 0 to 1", point.fNp.toFixed(2)),
  ];
}

/** @param {Device} device @param {string} status */
function gaugeWords(device, status) {
  if (device.presence !== "live") return "Unknown";
  return status === "ok" ? "✓ Working" : `✕ Fault: ${status}`;
}

/** @param {Device} device @param {Point | undefined} point @param {number} [runningShare] */
function measurement(device, point, runningShare) {
  const { coverage, load, seconds } = device.report;
  return [
    (point?.gauges ?? []).map((status, gauge) => row(`Gauge ${gauge + 1}`, gaugeWords(device, status))),
    runningShare === undefined ? nothing : row("Switched on, of the calendar", percent(runningShare)),
    row("Observed, while switched on", given(coverage, percent)),
    load === undefined ? nothing : row("Processor load", percent(load)),
    point?.priorDamage ? row("Prior damage, included", figure(point.priorDamage)) : nothing,
    point?.carried ? row("Carried from an earlier ledger, included", figure(point.carried)) : nothing,
    row("Cycles", given(point?.cycles, whole)),
    row("Running time", given(seconds, duration)),
  ];
}

/**
 * Shows what the latest report says of one point.
 * @param {Device} device @param {number} index @param {Load | null} load @param {number} [runningShare]
 */
export function showReport(device, index, load, runningShare) {
  const point = device.report.points.at(index);
  const isLive = device.presence === "live";
  byId("device").classList.toggle("stale", !isLive);
  byId("remove").hidden = isLive;
  byId("points").hidden = device.report.points.length < 2;
  byId("whereabouts").textContent = whereabouts(device);
  byId("notes").textContent = device.part.notes ?? "";
  show("title", title(device));
  show("points", pointLinks(device, index));
  show("warnings", warnings(device, index).map(warning));
  show("figures", headlines(device, index, load));
  show("models", point ? secondOpinions(point) : nothing);
  show("health", measurement(device, point, runningShare));
}

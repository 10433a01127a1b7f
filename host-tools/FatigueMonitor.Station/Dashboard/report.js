import { byId, html, nothing, show } from "./page.js";
import { badges, bar, note, row, warning } from "./parts.js";
import {
  duration,
  figure,
  governingModel,
  governingName,
  life,
  modelName,
  moment,
  percent,
  pointName,
  used,
} from "./words.js";

const STALE = "These are the last figures received. The damage may be higher now.";

/** @param {number | undefined} value @param {(value: number) => string} format */
const given = (value, format) => (value === undefined ? "Not reported" : format(value));

/** @param {Device} device */
const title = (device) => html`
  <a href="./">← Fleet</a>
  <h1>${device.part.name ?? device.id}</h1>
  ${badges(device)} ${device.alarms.length ? html`<a href="#alarm-list">Alarms ↓</a>` : nothing}
  <span class="quiet">${device.report.synthetic ? "Synthetic load" : ""}</span>
`;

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

/** @param {unknown} label @param {string} value @param {string} remark */
const headline = (label, value, remark) => html`
  <div class="figure">
    <h2>${label}</h2>
    <div class="big">${value}</div>
    ${note(remark)}
  </div>
`;

/** @param {Device} device @param {number} index */
function headlines(device, index) {
  const points = device.report.points;
  const point = points.at(index);
  const clauses = [
    "Of the limit",
    point && `by ${governingName(point)}`,
    point && (points.length > 1 || point.name) && `at ${point.name ?? `point ${index + 1}`}`,
    device.presence !== "live" && "when last reported",
  ];
  const fNp = given(point?.fNp, (value) => value.toFixed(2));
  return [
    headline("Damage", point ? percent(used(point)) : "No data", `${clauses.filter(Boolean).join(", ")}.`),
    headline("Remaining life", ...life(device, index)),
    headline(html`Non-proportionality, f<sub>NP</sub>`, fNp, "Of the latest loop: 0 in phase, 1 for a circle."),
  ];
}

/** @param {Point} point */
function modelBars(point) {
  const limit = point.limit ?? 1;
  return Object.entries(point.damage).map(([model, damage]) => {
    const name = modelName(model) + (model === governingModel(point) ? " (governs)" : "");
    return html`${row(name, `${figure(damage)} of ${limit}`)}${bar(damage / limit)}`;
  });
}

/** @param {Device} device @param {string} status */
function gaugeWords(device, status) {
  if (device.presence !== "live") return "Unknown";
  return status === "ok" ? "✓ Working" : `✕ Fault: ${status}`;
}

/** @param {Device} device @param {Point | undefined} point */
function measurement(device, point) {
  const { coverage, load, seconds } = device.report;
  const cycles = given(point?.cycles, (count) => Math.round(count).toLocaleString("en"));
  return [
    ...(point?.gauges ?? []).map((status, gauge) => row(`Gauge ${gauge + 1}`, gaugeWords(device, status))),
    row("Time observed", given(coverage, percent)),
    row("Processor load", given(load, percent)),
    point?.priorDamage ? row("Prior damage, included", figure(point.priorDamage)) : nothing,
    point?.carried ? row("Carried from a lost ledger", figure(point.carried)) : nothing,
    row("Cycles", cycles),
    row("Running time", given(seconds, duration)),
  ];
}

/** Shows what the latest report says of one point. @param {Device} device @param {number} index */
export function showReport(device, index) {
  const point = device.report.points.at(index);
  const isLive = device.presence === "live";
  byId("device").classList.toggle("stale", !isLive);
  byId("remove").hidden = isLive;
  byId("points").hidden = device.report.points.length < 2;
  show("title", title(device));
  show("points", pointLinks(device, index));
  show("warnings", warnings(device, index).map(warning));
  show("figures", headlines(device, index));
  show("models", point ? modelBars(point) : nothing);
  show("health", measurement(device, point));
}

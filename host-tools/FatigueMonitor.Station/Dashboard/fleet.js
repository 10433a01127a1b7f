import { ask } from "./api.js";
import { withCarried } from "./ledger.js";
import { byId, html, nothing, repeat, show } from "./page.js";
import { alarmsOfPart, badges, bar, note, row, warning } from "./parts.js";
import { governingName, life, moment, percent, used } from "./words.js";

const NO_MATCH = "No part's name, place or id contains that.";
const NO_DEVICE =
  "No device has reported yet. " +
  "Point one at this station's broker, start the station with --serial PORT, or try fatigue demo.";
const FULL = "The station is full, and refuses new devices. Remove some, or raise --max-devices.";

/** What the big figure is. @param {Device} device */
function caption({ report, presence }) {
  const models = [...new Set(report.points.map(governingName))].join(" and ");
  const worst = report.points.toSorted((a, b) => used(b) - used(a)).at(0);
  const clauses = [
    "of the damage limit",
    models && `by ${models}`,
    worst?.name && `at ${worst.name}`,
    presence !== "live" && "when last reported",
  ];
  return clauses.filter(Boolean).join(", ") + (report.synthetic ? " (synthetic load)" : "");
}

/** @param {Device} device */
function card(device) {
  const [remaining, assumption] = life(device);
  const stale = device.presence === "live" ? "" : "stale";
  const bad = alarmsOfPart(device).length ? "bad" : "";
  return html`
    <a class="card ${stale} ${bad}" href="?device=${device.id}" data-key=${device.id}>
      <div class="heading">
        <h2>${device.part.name ?? device.id}</h2>
        ${badges(device)}
      </div>
      <div class="big">${device.report.points.length ? percent(device.used) : "No data"}</div>
      <div class="quiet">${caption(device)}</div>
      ${bar(device.used)} ${row("Remaining life", remaining)} ${note(assumption)}
      ${device.previousLedger ? note(`New ledger since ${moment(device.previousLedger.time)}.`) : nothing}
      ${device.warnings.map(warning)}
    </a>
  `;
}

/** @param {Fleet} fleet */
function summary({ devices, total, activeAlarms }) {
  const count = devices.length < total ? `${devices.length} of ${total}` : total;
  return `${count} ${total === 1 ? "device" : "devices"}, the most urgent first. Active alarms: ${activeAlarms}.`;
}

/** @returns {Refresh} */
export function fleetPage() {
  byId("fleet").hidden = false;
  const search = /** @type {HTMLInputElement} */ (byId("search"));
  return async () => {
    const fleet = /** @type {Fleet} */ (await ask(`fleet?search=${encodeURIComponent(search.value.trim())}`));
    const cards = repeat(fleet.devices.map(withCarried), (device) => device.id, card);
    show("count", summary(fleet));
    show("devices", fleet.devices.length ? html`${cards}` : html`<p>${fleet.total ? NO_MATCH : NO_DEVICE}</p>`);
    return fleet.placesLeft ? [] : [FULL];
  };
}

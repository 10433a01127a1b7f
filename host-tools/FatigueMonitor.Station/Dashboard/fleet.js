import { partNames } from "./alarms.js";
import { ask } from "./api.js";
import { paced } from "./pace.js";
import { byId, html, nothing, repeat, show } from "./page.js";
import { alarmsOfPart, badges, bar, note, offerChoice, row, warning } from "./parts.js";
import { duration, life, percent, ruleName } from "./words.js";

const NO_MATCH = "No part's name, place or id contains that.";
const NO_DEVICE =
  "No device has reported yet. " +
  "Point one at this station's broker, start the station with --serial PORT, or try fatigue demo.";
const FULL = "The station is full, and refuses new devices. Remove some, or raise --max-devices.";

/** A larger fleet opens as a table. */
const MOST_AS_CARDS = 24;
const MOST_CARDS = 100;
const MOST_ROWS = 1000;
const TRENDS_MS = 10000;

/** A table is fetched this seldom, for each of its rows. */
const MS_PER_ROW = 5;

/** @type {Record<string, Trend>} */
let trends = {};

/** @param {Summary} part */
function trend({ id }) {
  if (!Object.hasOwn(trends, id)) return nothing;
  const { seconds, growth, percents } = trends[id];
  const text = `${percent(growth)} in ${duration(seconds)}`;
  const points = percents.map((share, step) => `${step},${-share}`).join(" ");
  return html`
    <span class="trend" title="Used lately">
      <svg viewBox="0 -108 ${percents.length - 1} 116" preserveAspectRatio="none" aria-hidden="true">
        <polyline points=${points} />
      </svg>
      <span class="quiet">+${text}</span>
    </span>
  `;
}

/** What the big figure is. @param {Summary} part */
function caption({ model, point, presence, isSynthetic }) {
  const clauses = [
    "of the limit",
    model && `by ${ruleName(model)}`,
    point && `at ${point}`,
    presence !== "live" && "when last reported",
  ];
  return clauses.filter(Boolean).join(", ") + (isSynthetic ? " (synthetic load)" : "");
}

/** @param {Summary} part */
const looks = (part) => `${part.presence === "live" ? "" : "stale"} ${alarmsOfPart(part).length ? "bad" : ""}`;

/** @param {Summary} part */
const usedOf = (part) => (part.used === null ? "No data" : percent(part.used));

/** @param {Summary} part */
function card(part) {
  const { text, date } = life(part);
  return html`
    <a class="card ${looks(part)}" href="?device=${part.id}" data-key=${part.id}>
      <div class="heading">
        <h2>${part.name ?? part.id}</h2>
        ${badges(part)}
      </div>
      ${note([part.place, part.name && part.id].filter(Boolean).join(" · "))}
      <div class="row"><span class="big">${usedOf(part)}</span>${trend(part)}</div>
      <div class="quiet">${caption(part)}</div>
      ${bar(part.used ?? 0)} ${row("Remaining life", text)} ${date ? row("Runs out", date) : nothing}
      ${part.warnings.map(warning)}
    </a>
  `;
}

/** @param {Summary} part */
function line(part) {
  const { text, date } = life(part);
  return html`
    <tr class=${looks(part)}>
      <th><a href="?device=${part.id}" data-key=${part.id}>${part.name ?? part.id}</a></th>
      <td>${part.place}</td>
      <td title=${part.warnings.join(" ")}>${badges(part)}</td>
      <td data-label="Used">${usedOf(part)}</td>
      <td>${trend(part)}</td>
      <td data-label="Remaining">${text}</td>
      <td data-label=${date ? "Runs out" : nothing}>${date}</td>
    </tr>
  `;
}

/** @param {Fleet} fleet @param {boolean} isTable */
function listing({ devices, total }, isTable) {
  if (!devices.length) return html`<p>${total ? NO_MATCH : NO_DEVICE}</p>`;
  const items = repeat(devices, (part) => part.id, isTable ? line : card);
  const header = ["Part", "Place", "State", "Used", "Trend", "Remaining life", "Runs out"].map(
    (name) => html`<th>${name}</th>`,
  );
  return isTable
    ? html`<section>
        <table class="list">
          <thead>
            <tr>
              ${header}
            </tr>
          </thead>
          <tbody>
            ${items}
          </tbody>
        </table>
      </section>`
    : html`<div class="cards">${items}</div>`;
}

/** @param {Fleet} fleet */
function summary({ devices, total, activeAlarms }) {
  const count = devices.length < total ? `${devices.length} of ${total}` : total;
  return `${count} ${total === 1 ? "part" : "parts"}, the most urgent first. Active alarms: ${activeAlarms}.`;
}

/** @returns {Refresh} */
export function fleetPage() {
  const search = /** @type {HTMLInputElement} */ (byId("search"));
  const askTrends = paced(TRENDS_MS, async () => void (trends = (await ask("trends")) ?? {}));
  let layout = new URLSearchParams(location.search).get("view");
  /** @type {Fleet | undefined} */
  let fleet;
  let [asked, dueAt] = ["", 0];

  byId("fleet").hidden = false;
  const press = offerChoice("layouts", ["Table", "Cards"], (label) => (layout = label.toLowerCase()));
  if (layout === "table") press("Table");

  return async () => {
    const isTable = layout === "table";
    const query = `overview?most=${isTable ? MOST_ROWS : MOST_CARDS}&search=${encodeURIComponent(search.value.trim())}`;
    if (!fleet || query !== asked || performance.now() >= dueAt) {
      fleet = /** @type {Fleet} */ (await ask(query));
      [asked, dueAt] = [query, performance.now() + (isTable ? MS_PER_ROW * fleet.devices.length : 0)];
      for (const part of fleet.devices) partNames.set(part.id, part.name);
      if (!layout && fleet.total > MOST_AS_CARDS) press("Table");
      show("count", summary(fleet));
      show("devices", listing(fleet, layout === "table"));
    }

    askTrends();
    return fleet.placesLeft ? [] : [FULL];
  };
}

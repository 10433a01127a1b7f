import { ask } from "./api.js";
import { byId, html, repeat, show } from "./page.js";
import { note } from "./parts.js";
import { moment } from "./words.js";

const MOST_SHOWN = 50;

/** The names of the parts that the page has seen, by id. @type {Map<string, string | null>} */
export const partNames = new Map();

/** After a failure the button stays, and the banner says why. @param {Alarm} alarm */
const acknowledge = (alarm) => ask(`alarms/${alarm.id}/acknowledge`, "POST").catch(console.warn);

/** @param {Alarm} alarm */
const acknowledgement = (alarm) =>
  alarm.acknowledgedAt
    ? html`<span class="quiet" tabindex="-1" data-key=${alarm.id}>✓ Acknowledged</span>`
    : html`<button data-key=${alarm.id} @click=${() => acknowledge(alarm)}>Acknowledge</button>`;

/** @param {Alarm} alarm */
const link = ({ id, device }) =>
  html`<a href="?device=${device}" data-key="device ${id}">${partNames.get(device) ?? device}</a>: `;

/** @param {Alarm} alarm @param {boolean} namesDevice */
const alarmRow = (alarm, namesDevice) => html`
  <div class="row">
    <div>
      <strong class=${alarm.clearedAt ? "" : "active"}>${alarm.clearedAt ? "○ Cleared" : "▲ Active"}</strong>
      ${namesDevice ? link(alarm) : ""}${alarm.message}
      <span class="quiet whole">Raised ${moment(alarm.raisedAt)}</span>
    </div>
    ${acknowledgement(alarm)}
  </div>
`;

/** @param {Alarm[]} alarms @param {boolean} namesDevice */
function list(alarms, namesDevice) {
  const rows = repeat(
    alarms.slice(0, MOST_SHOWN),
    (alarm) => alarm.id,
    (alarm) => alarmRow(alarm, namesDevice),
  );
  return html`${rows}${alarms.length > MOST_SHOWN ? note(`Only the first ${MOST_SHOWN} are shown.`) : ""}`;
}

/** Those that are active or unseen come first on the page. @param {string | null} device Null for the whole fleet's. */
export async function refreshAlarms(device) {
  /** @type {Alarm[]} */
  const alarms =
    (await ask(`alarms?most=${MOST_SHOWN + 1}${device ? `&device=${encodeURIComponent(device)}` : ""}`)) ?? [];
  const open = alarms.filter((alarm) => !alarm.clearedAt || !alarm.acknowledgedAt);
  const past = alarms.filter((alarm) => !open.includes(alarm));
  byId("alarm-list").hidden = !open.length;
  byId("past-alarm-list").hidden = !past.length;
  show("alarms", list(open, !device));
  show("past-alarms", list(past, false));
}

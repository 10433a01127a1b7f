import { html, nothing, show } from "./page.js";
import { duration } from "./words.js";

/** @param {number} share */
export const bar = (share) =>
  html`<progress
    class=${share >= 1 ? "spent" : ""}
    value=${Math.min(1, share)}
    aria-label="Share of the limit used"
  ></progress>`;

/** @param {string} label @param {string} value */
export const row = (label, value) => html`<div class="row"><span>${label}</span><strong>${value}</strong></div>`;

/** @param {string} text */
export const note = (text) => html`<p class="quiet">${text}</p>`;

/** @param {string} text */
export const warning = (text) => html`<p class="warning">◆ ${text}</p>`;

/** @param {string} look @param {string} text */
const badge = (look, text) => html`<span class="badge ${look}">${text}</span>`;

/** Silence is shown as an absence instead. @param {Summary} part */
export const alarmsOfPart = (part) => part.alarms.filter((kind) => kind !== "silence");

/** A device as the fleet page has it. @param {Device} device @returns {Summary} */
export const summaryOf = (device) => ({
  ...device,
  name: device.part.name,
  place: device.part.place,
  used: device.report.points.length || device.used ? device.used : null,
  isStalled: device.report.warnings?.includes("stalled") ?? false,
});

/** @param {Summary} part */
function absence({ presence, secondsSinceHeard, isStalled }) {
  const age = secondsSinceHeard === null ? "" : `, last heard ${duration(Math.max(0, secondsSinceHeard))} ago`;
  if (presence === "live") return nothing;
  const silent = isStalled ? "Stalled: no rows are coming" : `Silent${age}`;
  const words = { offline: `Offline${age}`, silent, unheard: "Not heard yet" };
  return badge("unheard", `✕ ${words[presence]}`);
}

/** @param {Summary} part */
function condition(part) {
  const alarms = alarmsOfPart(part);
  const ends = [(part.used ?? 0) >= 1 && "Limit reached", alarms.includes("tripped") && "Tripped"].filter(Boolean);
  if (ends.length) return badge("bad", `■ ${ends.join(", ")}`);
  if (alarms.length) return badge("bad", `▲ Alarm: ${alarms.join(", ")}`);
  if (part.presence !== "live") return nothing;
  return part.warnings.length ? badge("warn", "◆ Warning") : badge("good", "● Live");
}

/** Each state has its own word and shape as well as its colour. @param {Summary} part */
export const badges = (part) => [absence(part), condition(part)];

/**
 * Buttons of which one is pressed, at first the last. Gives a function that presses another, or with null none.
 * @param {string} id @param {string[]} labels @param {(label: string) => void} choose
 */
export function offerChoice(id, labels, choose) {
  /** @param {string | null | undefined} pressed */
  function draw(pressed) {
    /** @param {string} label */
    const button = (label) =>
      html`<button aria-pressed=${label === pressed} @click=${() => press(label)}>${label}</button>`;
    show(id, labels.map(button));
  }

  /** @param {string | null} label */
  function press(label) {
    draw(label);
    if (label) choose(label);
  }

  draw(labels.at(-1));
  return press;
}

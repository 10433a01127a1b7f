import { html, nothing, show } from "./page.js";
import { duration } from "./words.js";

/** @param {number} share */
export const bar = (share) =>
  html`<progress value=${Math.min(1, share)} aria-label="Share of the limit used"></progress>`;

/** @param {string} label @param {string} value */
export const row = (label, value) => html`<div class="row"><span>${label}</span><strong>${value}</strong></div>`;

/** @param {string} text */
export const note = (text) => html`<p class="quiet">${text}</p>`;

/** @param {string} text */
export const warning = (text) => html`<p class="warning">◆ ${text}</p>`;

/** @param {string} look @param {string} text */
const badge = (look, text) => html`<span class="badge ${look}">${text}</span>`;

/** Silence is shown as an absence instead. @param {Device} device */
export const alarmsOfPart = (device) => device.alarms.filter((kind) => kind !== "silence");

/** @param {Device} device */
function absence({ presence, secondsSinceHeard, report }) {
  const age = secondsSinceHeard === null ? "" : `, last heard ${duration(Math.max(0, secondsSinceHeard))} ago`;
  if (presence === "live") return nothing;
  const silent = report.warnings?.includes("stalled") ? "Stalled: no rows are coming" : `Silent${age}`;
  const words = { offline: `Offline${age}`, silent, unheard: "Not heard yet" };
  return badge("unheard", `✕ ${words[presence]}`);
}

/** @param {Device} device */
function condition(device) {
  const alarms = alarmsOfPart(device);
  if (device.used >= 1) return badge("bad", "■ Limit reached");
  if (alarms.length) return badge("bad", `▲ Alarm: ${alarms.join(", ")}`);
  if (device.presence !== "live") return nothing;
  return device.warnings.length ? badge("warn", "◆ Warning") : badge("good", "● Live");
}

/** Each state has its own word and shape as well as its colour. @param {Device} device */
export const badges = (device) => [absence(device), condition(device)];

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

import { byId, html, nothing, show } from "./page.js";
import { bar, badges, summaryOf } from "./parts.js";
import { life, percent, runName, used, whole } from "./words.js";

const VIEW = "full";

/** It is in the address, so that a screen on a wall opens on it. @param {boolean} isOn */
function turn(isOn) {
  const url = new URL(location.href);
  if (isOn) url.searchParams.set("view", VIEW);
  else url.searchParams.delete("view");
  history.replaceState(null, "", url.search);
  document.body.classList.toggle("full-screen", isOn);
}

export function offerFullScreen() {
  turn(new URLSearchParams(location.search).get("view") === VIEW);
  byId("enter-full-screen").addEventListener("click", () => {
    turn(true);
    document.documentElement.requestFullscreen?.().catch(console.warn);
  });
  byId("leave-full-screen").addEventListener("click", () => {
    turn(false);
    if (document.fullscreenElement) document.exitFullscreen();
  });
  document.addEventListener("fullscreenchange", () => turn(document.fullscreenElement !== null));
}

/** @param {string} label @param {string} value */
const figure = (label, value) => html`<div><strong>${value}</strong><span>${label}</span></div>`;

/** The whole device, by its most damaged point, to be read across a room. @param {Device} device @param {Run} [run] */
export function showFullScreen(device, run) {
  const summary = summaryOf(device);
  const point = device.report.points.toSorted((a, b) => used(b) - used(a)).at(0);
  const view = html`
    <div class="heading">
      <h1>${summary.name ?? device.id}${run?.name ? `: ${runName(run)}` : ""}</h1>
      ${badges(summary)}
    </div>
    <div class="huge">${summary.used === null ? "No data" : percent(summary.used)}</div>
    <div>of the limit${point?.name ? `, at ${point.name}` : ""}</div>
    ${bar(device.used)}
    <div class="pair">
      ${figure("cycles", point?.cycles === undefined ? "–" : whole(point.cycles))}
      ${figure("remaining", life(summary).text)}
    </div>
    ${device.warnings.length ? html`<p class="warning">◆ ${device.warnings[0]}</p>` : nothing}
  `;
  show("wall", view);
}

import { refreshAlarms } from "./alarms.js";
import { ask, Refusal } from "./api.js";
import { devicePage } from "./device.js";
import { fleetPage } from "./fleet.js";
import { html, show } from "./page.js";

const PAUSE_MS = 300;

const id = new URLSearchParams(location.search).get("device");
const refreshPage = id ? devicePage(id) : fleetPage();

/** @param {string} problem */
const banner = (problem) => html`<p>✕ ${problem}</p>`;

/** @param {unknown} error */
function outOfDate(error) {
  console.warn(error);
  const reason = error instanceof Refusal ? error.message : "No news from the station.";
  return `${reason} Everything below is out of date.`;
}

/** Gives the station's problems, which it can tell even without its database. */
async function refresh() {
  const [page, own] = await Promise.allSettled([Promise.all([refreshPage(), refreshAlarms(id)]), ask("problems")]);
  const problems = own.status === "fulfilled" ? /** @type {string[]} */ (own.value ?? []) : [];
  document.body.classList.toggle("lost", page.status === "rejected");
  return [...problems, ...(page.status === "rejected" ? [outOfDate(page.reason)] : page.value[0])];
}

for (;;) {
  show("problems", (await refresh()).map(banner));
  await new Promise((resume) => setTimeout(resume, document.hidden ? 5 * PAUSE_MS : PAUSE_MS));
}

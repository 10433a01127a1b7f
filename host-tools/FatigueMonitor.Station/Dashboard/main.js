import { refreshAlarms } from "./alarms.js";
import { ask, Refusal } from "./api.js";
import { devicePage } from "./device.js";
import { fleetPage } from "./fleet.js";
import { html, show } from "./page.js";
import { paced } from "./pace.js";

const PAUSE_MS = 300;
const PROBLEMS_MS = 1000;

const id = new URLSearchParams(location.search).get("device");
const refreshPage = id ? devicePage(id) : fleetPage();

/** The station can tell these even without its database. @type {string[]} */
let ownProblems = [];
const askProblems = paced(PROBLEMS_MS, async () => void (ownProblems = (await ask("problems")) ?? []));

/** @param {string} problem */
const banner = (problem) => html`<p>✕ ${problem}</p>`;

/** Gives what the page itself has to say. */
async function refresh() {
  try {
    const [problems] = await Promise.all([refreshPage(), refreshAlarms(id)]);
    document.body.classList.remove("lost");
    return problems;
  } catch (error) {
    console.warn(error);
    document.body.classList.add("lost");
    const reason = error instanceof Refusal ? error.message : "No news from the station.";
    return [`${reason} Everything below is out of date.`];
  }
}

for (;;) {
  askProblems();
  const problems = await refresh();
  show("problems", [...ownProblems, ...problems].map(banner));
  await new Promise((resume) => setTimeout(resume, document.hidden ? 5 * PAUSE_MS : PAUSE_MS));
}

import { ask } from "./api.js";
import { offerFullScreen, showFullScreen } from "./full-screen.js";
import { historyPanel } from "./history.js";
import { showLedgerQuestion, withCarried } from "./ledger.js";
import { loadPanels } from "./load.js";
import { byId, html, showIn } from "./page.js";
import { partDialog } from "./part-dialog.js";
import { offerRemoval } from "./removal.js";
import { showReport } from "./report.js";
import { runsPanel } from "./runs.js";
import { liveStrains } from "./strains.js";
import { used } from "./words.js";

/** @param {string} id @param {string} path */
function offerExports(id, path) {
  byId("report-link").setAttribute("href", `api/${path}/report`);
  for (const place of document.querySelectorAll("span[data-export]")) {
    const name = place.getAttribute("data-export");
    const url = `api/${path}/${name}`;
    const links = html`<a href="${url}.csv">CSV</a>, <a href=${url} download="${id}-${name}.json">JSON</a>`;
    showIn(/** @type {HTMLElement} */ (place), links);
  }
}

/** @param {Point[]} points */
function mostDamaged(points) {
  const shares = points.map(used);
  return Math.max(0, shares.indexOf(Math.max(...shares)));
}

/** The figures are waited for. The pictures come at their own pace. @param {string} id @returns {Refresh} */
export function devicePage(id) {
  const path = `devices/${encodeURIComponent(id)}`;
  const history = historyPanel(path);
  const load = loadPanels(path);
  const refreshStrains = liveStrains(path);
  const runs = runsPanel(path);
  const editPart = partDialog(path);
  const chosen = Number(new URLSearchParams(location.search).get("point")) - 1;
  /** @type {number | undefined} */
  let index;

  offerRemoval(id);
  offerExports(id, path);
  offerFullScreen();

  return async () => {
    /** @type {Device | null} */
    const reported = await ask(path);
    byId("device").hidden = !reported;
    if (!reported) return [`No device called ${id} is known. It has not reported, or it has been removed or renamed.`];

    const device = withCarried(reported);
    const points = device.report.points;
    if (index === undefined || !(index in points)) index = chosen in points ? chosen : mostDamaged(points);
    document.title = `${device.part.name ?? id} · FatigueMonitor`;
    showReport(device, index, load.latest(), history.runningShare());
    showFullScreen(device, runs.present());
    showLedgerQuestion(device);
    byId("edit-part").onclick = () => editPart(device);

    const news = [device.alarms, device.ledgerQuestion, device.report.ledger, device.report.changeCount].join();
    history.refresh(index, index in points ? used(points[index]) : 0, news);
    load.refresh(device, index);
    refreshStrains(index);
    runs.refresh(index);
    return [];
  };
}

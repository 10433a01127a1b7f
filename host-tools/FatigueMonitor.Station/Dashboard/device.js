import { ask } from "./api.js";
import { historyChart } from "./history.js";
import { showLedgerQuestion, withCarried } from "./ledger.js";
import { loopFigure } from "./loop.js";
import { matrixTable } from "./matrix.js";
import { byId, html, showIn, show } from "./page.js";
import { partDialog } from "./part-dialog.js";
import { note, offerChoice } from "./parts.js";
import { offerRemoval } from "./removal.js";
import { showReport } from "./report.js";
import { runsPanel } from "./runs.js";
import { strainChart } from "./strains.js";
import { used } from "./words.js";

const SLOW_REFRESH_MS = 2000;

/** @param {string} id @param {string} path */
function offerExports(id, path) {
  for (const place of document.querySelectorAll("span[data-export]")) {
    const name = place.getAttribute("data-export");
    const url = `api/${path}/${name}`;
    const links = html`<a href="${url}.csv">CSV</a>, <a href=${url} download="${id}-${name}.json">JSON</a>`;
    showIn(/** @type {HTMLElement} */ (place), links);
  }
}

/** @param {Device} device @param {Detail | null} detail @param {number} index @param {boolean} byDamage */
function showDetail(device, detail, index, byDamage) {
  const point = detail?.points?.[index];
  const withoutDetail =
    device.presence === "live" ? "Nothing yet. A board sends this every 30 s." : "None was received.";
  const waiting = note(point ? "None has been counted yet." : withoutDetail);
  const worstCycle = device.report.points[index]?.worstCycle;
  byId("description").textContent = point?.description ?? detail?.description ?? "";
  for (const offered of document.querySelectorAll(".needs-detail")) offered.toggleAttribute("hidden", !detail);
  show("matrix", point?.matrix?.cells?.length ? matrixTable(point.matrix, byDamage) : waiting);
  show("loop", point?.worstLoop?.length ? loopFigure(point.worstLoop, worstCycle) : waiting);
}

/** @param {Point[]} points */
function mostDamaged(points) {
  const shares = points.map(used);
  return Math.max(0, shares.indexOf(Math.max(...shares)));
}

/** @param {string} id @returns {Refresh} */
export function devicePage(id) {
  const path = `devices/${encodeURIComponent(id)}`;
  const editPart = partDialog(path);
  const drawHistory = historyChart();
  const drawStrains = strainChart();
  let index = Number(new URLSearchParams(location.search).get("point")) - 1;
  let slowAt = -Infinity;
  let byDamage = true;
  const showRuns = runsPanel(path, () => (slowAt = -Infinity));

  document.title = `${id} · FatigueMonitor`;
  offerRemoval(id);
  offerExports(id, path);
  offerChoice("measures", ["By count", "By damage"], (label) => {
    byDamage = label === "By damage";
    slowAt = -Infinity;
  });

  return async () => {
    /** @type {[Device | null, Strains | null]} */
    const [reported, strains] = await Promise.all([ask(path), ask(`${path}/strains`)]);
    const device = reported && withCarried(reported);
    byId("device").hidden = !device;
    if (!device) return [`No device called ${id} is known. It has not reported, or it has been removed.`];
    if (!(index in device.report.points)) index = mostDamaged(device.report.points);
    showReport(device, index);
    showLedgerQuestion(device);
    byId("edit-part").onclick = () => editPart(device);
    byId("raw").hidden = !strains;
    if (strains) drawStrains(strains);
    if (performance.now() - slowAt > SLOW_REFRESH_MS) {
      slowAt = performance.now();
      drawHistory((await ask(`${path}/history`)) ?? [], index);
      showDetail(device, await ask(`${path}/detail`), index, byDamage);
      await showRuns(index);
    }

    return [];
  };
}

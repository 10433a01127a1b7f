import { failure, tell } from "./api.js";
import { byId, html, nothing, show } from "./page.js";

/** The report's points, with the damage that the station carries for each. @param {Device} device @returns {Device} */
export function withCarried(device) {
  /** @param {Point} point @param {number} index */
  function whole(point, index) {
    const carried = device.carried[index] ?? 0;
    const damages = Object.entries(point.damage).map(([model, damage]) => [model, damage + carried]);
    return { ...point, damage: Object.fromEntries(damages), carried };
  }

  return { ...device, report: { ...device.report, points: device.report.points.map(whole) } };
}

/** Asks whether a new ledger is of the same part, or offers to correct the answer. @param {Device} device */
export function showLedgerQuestion(device) {
  /** @param {boolean} samePart */
  async function answer(samePart) {
    if (!samePart && !confirm("The earlier damage will no longer count. Has the part itself been replaced?")) return;
    try {
      await tell(`devices/${device.id}/ledger`, "POST", { samePart });
      byId("ledger-error").textContent = "";
    } catch (error) {
      byId("ledger-error").textContent = failure(error);
    }
  }

  /** @param {boolean} samePart @param {string} label @param {string} [look] */
  const button = (samePart, label, look = "") =>
    html`<button class=${look} @click=${() => answer(samePart)}>${label}</button>`;
  const views = {
    unanswered: html`
      <section class="question">
        <h2>The device's ledger was lost or replaced. Is this the same part?</h2>
        <div class="heading">${button(true, "The same part: keep its damage")} ${button(false, "A new part")}</div>
      </section>
    `,
    "same-part": html`<p class="quiet">
      The same part as under its last ledger. ${button(false, "No, a new one", "link")}
    </p>`,
    "new-part": html`<p class="quiet">
      A new part since its last ledger. ${button(true, "No, the same one", "link")}
    </p>`,
  };
  show("ledger", device.ledgerQuestion ? views[device.ledgerQuestion] : nothing);
}

import { failure, tell } from "./api.js";
import { byId } from "./page.js";
import { runName } from "./words.js";

/**
 * The one dialog that ends a run, starts the next, or corrects a name or an outcome.
 * @param {string} path The device's. @param {() => void} onChange
 */
export function runDialog(path, onChange) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("run-dialog"));
  const outcome = /** @type {HTMLSelectElement} */ (byId("run-outcome"));
  const name = /** @type {HTMLInputElement} */ (byId("run-name"));
  const confirm = /** @type {HTMLButtonElement} */ (byId("run-confirm"));

  /** @type {() => Promise<unknown>} */
  let send;

  /**
   * A field with no value is not asked for.
   * @param {string} title @param {string} remark @param {{name?: string, outcome?: string}} values
   * @param {() => Promise<unknown>} request
   */
  function open(title, remark, values, request) {
    byId("run-title").textContent = title;
    byId("run-remark").textContent = remark;
    byId("run-error").textContent = "";
    byId("run-outcome-field").hidden = outcome.disabled = values.outcome === undefined;
    byId("run-name-field").hidden = values.name === undefined;
    outcome.value = values.outcome ?? "";
    name.value = values.name ?? "";
    send = request;
    dialog.showModal();
  }

  byId("run-cancel").addEventListener("click", () => dialog.close());
  byId("run-form").addEventListener("submit", async (submission) => {
    submission.preventDefault();
    confirm.disabled = true;
    try {
      await send();
      dialog.close();
    } catch (error) {
      byId("run-error").textContent = failure(error);
    }

    confirm.disabled = false;
    onChange();
  });

  /** @param {Run} run */
  const label = (run) =>
    tell(`${path}/runs/${run.number}`, "PATCH", { name: name.value, outcome: outcome.disabled ? null : outcome.value });

  return {
    end: (/** @type {Run} */ run) =>
      open(
        `End ${runName(run)}`,
        "It is kept as it stands, with its history, matrix and events.",
        { outcome: "" },
        () => tell(`${path}/runs/end`, "POST", { outcome: outcome.value }),
      ),
    start: () =>
      open("Start the next run", "The device begins again from no damage, and any trip is cleared.", { name: "" }, () =>
        tell(`${path}/runs`, "POST", { name: name.value }),
      ),
    edit: (/** @type {Run} */ run) =>
      open(
        `Edit ${runName(run)}`,
        "",
        { name: run.name ?? "", outcome: run.endedAt ? (run.outcome ?? "") : undefined },
        () => label(run),
      ),
  };
}

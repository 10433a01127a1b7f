import { ask, failure } from "./api.js";
import { byId } from "./page.js";

/** Removes the device once that is confirmed, and goes back to the fleet. @param {string} id */
export function offerRemoval(id) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("removal"));
  byId("removal-title").textContent = `Remove ${id}?`;
  byId("remove").addEventListener("click", () => {
    byId("removal-error").textContent = "";
    dialog.showModal();
  });
  byId("keep").addEventListener("click", () => dialog.close());
  byId("remove-for-good").addEventListener("click", async () => {
    try {
      await ask(`devices/${encodeURIComponent(id)}`, "DELETE");
      location.replace("./");
    } catch (error) {
      byId("removal-error").textContent = failure(error);
    }
  });
}

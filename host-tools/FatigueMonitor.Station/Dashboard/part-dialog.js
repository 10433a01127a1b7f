import { failure, tell } from "./api.js";
import { byId } from "./page.js";

/** What each threshold is multiplied by, to be shown. @type {[keyof Thresholds, number][]} */
const SCALES = [
  ["damage", 100],
  ["lifeHours", 1],
  ["damagePerHour", 100],
  ["silenceSeconds", 1],
  ["coverage", 100],
];

/** @type {("name" | "place" | "notes")[]} */
const TEXTS = ["name", "place", "notes"];

/** @param {string} key */
const field = (key) => /** @type {HTMLInputElement} */ (byId(`part-${key}`));

/** @param {number} value */
const tidy = (value) => Number(value.toPrecision(10));

/** @param {Device} device */
function fill({ part, thresholds }) {
  for (const key of TEXTS) field(key).value = part[key] ?? "";
  for (const [key, scale] of SCALES) {
    const own = part.thresholds?.[key] ?? null;
    field(key).value = own === null ? "" : String(tidy(own * scale));
    field(key).placeholder = own === null ? String(tidy((thresholds[key] ?? 0) * scale)) : "the station's";
  }
}

function read() {
  const texts = TEXTS.map((key) => [key, field(key).value]);
  const numbers = SCALES.map(([key, scale]) => [key, field(key).value ? tidy(field(key).valueAsNumber / scale) : null]);
  return { ...Object.fromEntries(texts), thresholds: Object.fromEntries(numbers) };
}

/**
 * Gives a function that opens the dialog for a part's name, place, notes and thresholds.
 * @param {string} path The device's.
 */
export function partDialog(path) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("part-dialog"));
  byId("part-cancel").addEventListener("click", () => dialog.close());
  byId("part-form").addEventListener("submit", async (submission) => {
    submission.preventDefault();
    try {
      await tell(`${path}/part`, "PUT", read());
      dialog.close();
    } catch (error) {
      byId("part-error").textContent = failure(error);
    }
  });

  return (/** @type {Device} */ device) => {
    fill(device);
    byId("part-error").textContent = "";
    dialog.showModal();
  };
}

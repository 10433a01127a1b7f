import { ask } from "./api.js";
import { paced } from "./pace.js";
import { byId } from "./page.js";
import { offerChoice } from "./parts.js";
import { showPicture, widthOf } from "./pictures.js";

const REFRESH_MS = 2000;

/**
 * One point's spectrum, matrix and worst loop.
 * @param {string} path The device's.
 */
export function loadPanels(path) {
  /** @type {Load | null} */
  let load = null;
  let query = "";
  let byCount = false;
  let isLive = true;
  offerChoice("measures", ["By count", "By damage"], (label) => (byCount = label === "By count"));

  const draw = paced(REFRESH_MS, async () => {
    load = await ask(`${path}/pictures/load?${query}`);
    const { spectrum = null, matrix = null, loop = null } = load?.pictures ?? {};
    const waiting = isLive ? "Nothing yet. A board sends this every 30 s." : "None was received.";
    showPicture("spectrum", spectrum, matrix ? "The device sends none. Configure it again." : waiting);
    showPicture("matrix", matrix, waiting);
    showPicture("loop", loop, waiting);
    for (const offered of document.querySelectorAll(".needs-detail")) offered.toggleAttribute("hidden", !matrix);
    byId("description").textContent = load?.description ?? "";
  });

  return {
    latest: () => load,

    /** @param {Device} device @param {number} point From 0. */
    refresh(device, point) {
      isLive = device.presence === "live";
      query = `point=${point + 1}&width=${widthOf("spectrum")}&byCount=${byCount}`;
      draw(query);
    },
  };
}

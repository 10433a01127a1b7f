import { byId, html, show } from "./page.js";
import { note } from "./parts.js";

/** Pictures are drawn for text of this size, and grow with the page's. */
const FONT_PIXELS = 15;

/** What to ask for, to fill an element. @param {string} id */
export function widthOf(id) {
  const scale = parseFloat(getComputedStyle(byId(id)).fontSize) / FONT_PIXELS;
  return Math.round(byId(id).clientWidth / Math.max(1, scale));
}

/** @type {Map<string, {text: string, element: Element}>} */
const drawn = new Map();

/**
 * A picture that has not changed is left alone, so that its tips stay open.
 * @param {string} id @param {Picture | null} picture @param {string} [otherwise]
 */
export function showPicture(id, picture, otherwise = "") {
  if (!picture) return show(id, note(otherwise));
  if (drawn.get(id)?.text !== picture.svg) {
    const element = new DOMParser().parseFromString(picture.svg, "image/svg+xml").documentElement;
    drawn.set(id, { text: picture.svg, element });
  }
  show(id, html`${drawn.get(id)?.element}${note(picture.caption)}`);
}

import { ask } from "./api.js";

import { paced } from "./pace.js";
import { byId } from "./page.js";
import { offerChoice } from "./parts.js";
import { showPicture, widthOf } from "./pictures.js";
import { moment } from "./words.js";

const DAY = 86400;
const REFRESH_MS = 2000;

/** A long history is drawn again only when it has grown by this share, or by a minute. */
const NEWS_SHARE = 1 / 2000;

/** Below this share, an axis up to the limit would show a flat line. */
const LEAST_FOR_LIFE = 0.02;

const LEAST_DRAG_PIXELS = 4;

/** @type {Map<string, number | null>} */
const SPANS = new Map([
  ["Hour", 3600],
  ["Day", DAY],
  ["Month", 30 * DAY],
  ["Year", 365 * DAY],
  ["All", null],
  ["To the limit", null],
]);

/** Calls back with where a drag across the picture began and ended. @param {(from: number, to: number) => void} zoom */
function offerDrag(zoom) {
  const [area, band] = [byId("history"), byId("drag-band")];
  /** @type {number | null} */
  let start = null;
  /** @param {PointerEvent} event */
  const placeOf = (event) => event.clientX - area.getBoundingClientRect().left;

  area.addEventListener("pointerdown", (event) => (start = event.pointerType === "mouse" ? placeOf(event) : null));
  addEventListener("pointermove", (event) => {
    if (start === null) return;
    band.style.left = `${Math.min(start, placeOf(event))}px`;
    band.style.width = `${Math.abs(placeOf(event) - start)}px`;
  });
  addEventListener("pointerup", (event) => {
    const [from, to] = [start, placeOf(event)];
    [start, band.style.width] = [null, "0"];
    if (from !== null && Math.abs(to - from) >= LEAST_DRAG_PIXELS) zoom(Math.min(from, to), Math.max(from, to));
  });
}

/**
 * One point's damage over time. The view stays where it was put.
 * @param {string} path The device's.
 */
export function historyPanel(path) {
  /**
   * With no end, it follows the latest entry.
   * @type {{span: number | null, end: number | null, life: boolean} | undefined}
   */
  let view;
  /** @type {HistoryPicture | null} */
  let picture = null;
  let query = "";

  const quietMs = () => Math.min(60000, picture ? 1000 * NEWS_SHARE * (picture.shown[1] - picture.shown[0]) : 0);
  const draw = paced(
    () => Math.max(REFRESH_MS, quietMs()),
    async () => {
      picture = await ask(`${path}/pictures/history?${query}`);
      showPicture("history", picture, "Nothing has been counted.");
      if (!picture) return;
      const [{ shown, known }, later] = [picture, byId("later")];
      byId("shown-span").textContent = `${moment(1000 * shown[0])} to ${moment(1000 * shown[1])}`;
      byId("earlier").setAttribute("aria-disabled", String(shown[0] <= known[0]));
      later.setAttribute("aria-disabled", String(shown[1] >= known[1]));
    },
  );

  /** @param {number} span @param {number} end */
  function look(span, end) {
    if (picture) view = { span, end: end < picture.known[1] ? end : null, life: false };
  }

  /** @param {number} direction */
  function pan(direction) {
    if (!picture || !view?.span) return;
    const end = Math.min(picture.known[1], view.end ?? Infinity) + (direction * view.span) / 2;
    look(view.span, Math.max(end, picture.known[0] + view.span));
  }

  const press = offerChoice("spans", [...SPANS.keys()], (label) => {
    const span = SPANS.get(label) ?? null;
    view = { span, end: span && (view?.end ?? null), life: label === "To the limit" };
  });
  byId("earlier").addEventListener("click", () => pan(-1));
  byId("later").addEventListener("click", () => pan(1));
  byId("history").addEventListener("dblclick", () => press("All"));
  offerDrag((left, right) => {
    if (!picture) return;
    const { shown, pixels } = picture;
    const scale = widthOf("history") / byId("history").clientWidth;
    /** @param {number} x */
    const timeAt = (x) => shown[0] + ((shown[1] - shown[0]) * (x * scale - pixels[0])) / (pixels[1] - pixels[0]);
    look(timeAt(right) - timeAt(left), timeAt(right));
    press(null);
  });

  return {
    runningShare: () => picture?.runningShare,

    /** @param {number} point From 0. @param {number} used @param {string} news Changes when a mark may have. */
    refresh(point, used, news) {
      if (!view) press(used >= LEAST_FOR_LIFE ? "To the limit" : "All");
      const offset = -new Date().getTimezoneOffset();
      const values = Object.entries({ ...view, point: point + 1, width: widthOf("history"), offset });
      query = values.flatMap(([name, value]) => (value === null ? [] : `${name}=${value}`)).join("&");

      draw(query + news);
    },
  };
}

import { ask, byId, element, having, show } from "./page.js";

const MOST_SHOWN = 50;

/** @param {Alarm} alarm */
const alarmRow = (alarm) => element("div.row",
  element("div",
    element("div", element("strong", alarm.clearedAt ? "○ Cleared " : "▲ Active "), having(element("a", alarm.device), { href: `?device=${alarm.device}` }), `: ${alarm.message}`),
    element("div.quiet", `Raised ${new Date(alarm.raisedAt).toLocaleString()}`)),
  alarm.acknowledgedAt ? element("span.quiet", "✓ Acknowledged") : having(element("button", "Acknowledge"), { "data-alarm": alarm.id }));

/** @param {string | null} device */
export function alarmList(device) {
  byId("alarms").addEventListener("click", ({ target }) => {
    if (target instanceof HTMLElement && target.dataset.alarm) void ask(`alarms/${target.dataset.alarm}/acknowledge`, "POST");
  });
  return async () => {
    /** @type {Alarm[]} */
    const alarms = (await ask(device ? `alarms?device=${encodeURIComponent(device)}` : "alarms")) ?? [];
    const note = alarms.length > MOST_SHOWN ? `Only the first ${MOST_SHOWN} are shown.` : alarms.length ? "" : "None.";
    show(byId("alarms"), ...alarms.slice(0, MOST_SHOWN).map(alarmRow), element("p.quiet", note));
  };
}

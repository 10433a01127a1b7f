const YEAR = 31557600;

/** @type {[string, number][]} */
const UNITS = [
  ["years", YEAR],
  ["days", 86400],
  ["hours", 3600],
  ["min", 60],
  ["s", 1],
];
const MODELS = new Map([
  ["hull", "Prismatic hull"],
  ["itoh", "Itoh"],
  ["sn", "Design S-N"],
]);

const RULES = new Map([
  ["hull", "the prismatic hull"],
  ["itoh", "Itoh's model"],
  ["sn", "the design curve"],
]);

/** @param {number} value */
export function figure(value, digits = 3) {
  const isExtreme = value !== 0 && (Math.abs(value) < 1e-3 || value >= 1e9);
  return isExtreme ? value.toExponential(digits - 1) : value.toLocaleString("en", { maximumSignificantDigits: digits });
}

/** Local time with the year first, which nobody can take for another day. @param {string | number} time */
export function moment(time) {
  const date = new Date(time);
  const local = new Date(date.getTime() - 60000 * date.getTimezoneOffset());
  return local.toISOString().slice(0, 19).replace("T", " ");
}

/** @param {number} share */
export function percent(share) {
  if (share > 0 && share < 1e-6) return "< 0.0001 %";
  // Just short of the whole must not be rounded up to it.
  const hundredths = share < 1 ? Math.min(99.9, 100 * share) : 100 * share;
  return `${hundredths.toLocaleString("en", { maximumSignificantDigits: 3 })} %`;
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds > 1000 * YEAR) return "over 1,000 years";
  const [unit, size] = UNITS.find(([, size]) => seconds >= 2 * size) ?? ["s", 1];
  const decimals = seconds < 10 * size && size > 1 ? 1 : 0;
  return `${(seconds / size).toFixed(decimals)} ${unit}`;
}

/** @param {string} model */
export const modelName = (model) => MODELS.get(model) ?? model;

/** @param {Point} point @param {number} index */
export const pointName = (point, index) => point.name ?? `Point ${index + 1}`;

/** @param {Run} run */
export const runName = (run) => run.name ?? `Run ${run.number}`;

/** @param {string} outcome */
export const outcomeName = (outcome) => outcome[0].toUpperCase() + outcome.slice(1);

/** The figure that a point is judged by. @param {Point} point */
export const governingModel = (point) => point.model ?? "hull";

/** To follow "by". @param {string} model */
export const ruleName = (model) => RULES.get(model) ?? model;

/** @param {number} count */
export const whole = (count) => Math.round(count).toLocaleString("en");

/** The share of its limit that a point has used. @param {Point} point */
export const used = (point) => point.damage[governingModel(point)] / (point.limit ?? 1);

/** @param {Forecast} forecast */
const remaining = (forecast) => forecast.remainingSeconds ?? Number.MAX_VALUE;

/** The recent rate's life, to stand beside the long-run one. @param {Forecast} forecast */
function recently({ recent, windowSeconds }) {
  if (!recent || recent.usedPerHour === null || recent.windowSeconds === windowSeconds) return [];
  const window = `the last ${duration(recent.windowSeconds)}`;
  if (recent.remainingSeconds === null) return [`No damage in ${window}.`];
  return [`At the rate of ${window}: ${duration(recent.remainingSeconds)}.`];
}

/** To the minute, if it is near. @param {Forecast} forecast */
function dateOf({ runsOutAt, remainingSeconds }) {
  return runsOutAt ? moment(runsOutAt).slice(0, (remainingSeconds ?? 0) < 2 * 86400 ? 16 : 10) : "";
}

/**
 * The shortest remaining life, its date, and what it assumes.
 * @param {Pick<Summary, "presence" | "forecasts">} part
 * @returns {{text: string, date?: string, remarks: string[]}}
 */
export function life({ presence, forecasts }) {
  const [forecast] = forecasts.toSorted((a, b) => remaining(a) - remaining(b));
  if (forecast?.remainingSeconds === 0) return { text: "None", remarks: ["The damage has reached its limit."] };
  if (presence !== "live") return { text: "Unknown", remarks: ["The device is not reporting."] };
  if (!forecast || forecast.usedPerHour === null)
    return { text: "Not known", remarks: ["It needs some time of counting."] };

  const window = `the last ${duration(forecast.windowSeconds)} of running`;
  if (forecast.remainingSeconds === null) return { text: "Not falling", remarks: [`No damage in ${window}.`] };

  const cycles = forecast.remainingCycles ? ` That is about ${figure(forecast.remainingCycles)} cycles.` : "";
  const share = forecast.runningShare < 0.99 ? ` It is on for ${percent(forecast.runningShare)} of the calendar.` : "";
  const remarks = [`At the rate of ${window}.${cycles}${share}`, ...recently(forecast)];
  return { text: duration(forecast.remainingSeconds), date: dateOf(forecast), remarks };
}

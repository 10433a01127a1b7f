/** For an answer to begin. On a slow link, its body may take much longer. */
const TIMEOUT_MS = 5000;
const BODY_TIMEOUT_MS = 60000;

/** A change may have to wait for the device. */
const CHANGE_TIMEOUT_MS = 45000;

/** The station answered, with a reason. */
export class Refusal extends Error {}

/** Why a change has failed, to be shown. @param {unknown} error */
export const failure = (error) => `✕ ${error instanceof Refusal ? error.message : "The station did not answer."}`;

/** @param {Response} response */
async function reasonOf(response) {
  const isText = response.headers.get("Content-Type")?.startsWith("text/plain");
  return isText ? response.text() : `The station answered ${response.status}.`;
}

/**
 * Gives null where the station has no such thing, or nothing to say.
 * @template T @param {string} path @returns {Promise<T | null>}
 */
export const ask = (path, method = "GET") => request(path, { method }, TIMEOUT_MS);

/** @param {string} path @param {string} method @param {object} body */
export function tell(path, method, body) {
  const headers = { "Content-Type": "application/json" };
  return request(path, { method, headers, body: JSON.stringify(body) }, CHANGE_TIMEOUT_MS);
}

/** @param {string} path @param {RequestInit} settings @param {number} patienceMs */
async function request(path, settings, patienceMs) {
  // The origin leaves out a password typed into the address, which fetch would refuse.
  const url = new URL(`api/${path}`, location.origin + location.pathname);
  const waiting = new AbortController();
  const timer = setTimeout(() => waiting.abort(), patienceMs);
  const signal = AbortSignal.any([waiting.signal, AbortSignal.timeout(BODY_TIMEOUT_MS)]);
  const response = await fetch(url, { ...settings, signal }).finally(() => clearTimeout(timer));
  if (response.status === 404 || response.status === 204) return null;
  if (!response.ok) throw new Refusal(await reasonOf(response));
  return response.json();
}

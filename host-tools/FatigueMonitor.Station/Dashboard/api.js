const TIMEOUT_MS = 4000;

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
export const ask = (path, method = "GET") => request(path, { method, signal: AbortSignal.timeout(TIMEOUT_MS) });

/** @param {string} path @param {string} method @param {object} body */
export function tell(path, method, body) {
  const headers = { "Content-Type": "application/json" };
  return request(path, { method, headers, body: JSON.stringify(body), signal: AbortSignal.timeout(CHANGE_TIMEOUT_MS) });
}

/** @param {string} path @param {RequestInit} settings */
async function request(path, settings) {
  // The origin leaves out a password typed into the address, which fetch would refuse.
  const url = new URL(`api/${path}`, location.origin + location.pathname);
  const response = await fetch(url, settings);
  if (response.status === 404 || response.status === 204) return null;
  if (!response.ok) throw new Refusal(await reasonOf(response));
  return response.json();
}

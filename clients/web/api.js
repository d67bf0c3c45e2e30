// The daemon's public API.

import { askForKey, credentials } from "./key.js";

const RETRY_SECONDS = 1;
const PATIENCE_SECONDS = 10;
/** So that pages that were refused together do not come back together. */
const JITTER = 0.5;
const LONGEST_PAUSE_SECONDS = 86400;

export class ApiError extends Error {
  /** @param {string} message @param {number} status */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** Whether the daemon has no such job, or none any more. @param {unknown} error */
export function isForgotten(error) {
  return error instanceof ApiError && error.status === 404;
}

class Unavailable extends Error {
  /** @param {string} message @param {string | null} retryAfter whole seconds, or a date */
  constructor(message, retryAfter) {
    super(message);
    const given = retryAfter ?? "";
    const seconds = /^\d+$/.test(given) ? Number(given) : (Date.parse(given) - Date.now()) / 1000;
    /** NaN if it was not said. */
    this.retryAfter = Math.max(0, seconds);
  }
}

/** @param {number} seconds at least */
function pause(seconds) {
  const least = Math.min(seconds || RETRY_SECONDS, LONGEST_PAUSE_SECONDS);
  return new Promise((resume) => setTimeout(resume, 1000 * least * (1 + JITTER * Math.random())));
}

/** @param {string} path @param {RequestInit} request @returns {Promise<Response>} */
async function sendOnce(path, request) {
  const key = credentials();
  const headers = { ...request.headers, ...key };
  const response = await fetch(path, { ...request, headers }).catch((error) => {
    throw request.signal?.aborted
      ? error
      : new Error("Wayfare cannot be reached. Is the daemon running?");
  });
  if (response.ok) return response;
  const hasNewKey =
    credentials().Authorization && credentials().Authorization !== key.Authorization;
  if (response.status === 401 && (hasNewKey || (await askForKey()))) return sendOnce(path, request);
  const problem = await response
    .json()
    .catch(() => ({ detail: `The answer was HTTP ${response.status}.` }));
  throw response.status >= 500
    ? new Unavailable(problem.detail, response.headers.get("Retry-After"))
    : new ApiError(problem.detail, response.status);
}

/**
 * Tries again when it is told to, if that is soon.
 * @param {string} path @param {RequestInit} request @returns {Promise<Response>}
 */
export async function send(path, request = {}) {
  for (let patience = PATIENCE_SECONDS; ; ) {
    try {
      return await sendOnce(path, request);
    } catch (error) {
      if (!(error instanceof Unavailable && error.retryAfter <= patience)) throw error;
      patience -= error.retryAfter || RETRY_SECONDS;
      await pause(error.retryAfter);
    }
  }
}

/** @param {string} path */
export async function get(path) {
  return (await send(path)).json();
}

/** @param {string} path @param {BodyInit} [body] */
export async function post(path, body) {
  // With the key, a submission that is tried again makes one job.
  const headers = { "Idempotency-Key": crypto.getRandomValues(new Uint32Array(4)).join("-") };
  return (await send(path, { method: "POST", body, headers })).json();
}

/** @param {Response} response */
async function* eventsOf(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const events = (rest + chunk.value).split("\n\n");
    rest = events.pop() ?? "";
    for (const event of events) {
      const parts = /event: (\w+)\ndata: (.*)/s.exec(event);
      if (parts) yield { name: parts[1], data: JSON.parse(parts[2]) };
    }
  }
}

/**
 * Follows a job to its end, through restarts of the daemon.
 * @param {string} id @param {(solution: Solution) => void} show @param {AbortSignal} signal
 * @returns {Promise<Job | undefined>} nothing if it was aborted
 */
export async function follow(id, show, signal) {
  while (!signal.aborted) {
    let retryAfter = 0;
    try {
      const stream = await sendOnce(`v1/jobs/${id}/events`, { signal });
      for await (const { name, data } of eventsOf(stream)) {
        if (name === "done") return data;
        if (name === "solution") show(data);
      }
    } catch (error) {
      if (error instanceof ApiError) throw error;
      if (error instanceof Unavailable) retryAfter = error.retryAfter;
    }
    await pause(retryAfter);
  }
  return undefined;
}

// When to try again.

const FIRST_SECONDS = 0.25;
const MOST_DOUBLINGS = 3;
/** So that clients that were refused together do not come back together. */
const JITTER = 0.5;
/** A longer timer would fire at once. */
const MOST_MILLISECONDS = 2 ** 31 - 1;

/** The header is whole seconds or a date. Nothing if it is absent, or neither. */
export function secondsOf(retryAfter: string | null): number | undefined {
  if (/^\d+$/.test(retryAfter ?? "")) return Number(retryAfter);
  const date = Date.parse(retryAfter ?? "");
  return Number.isNaN(date) ? undefined : Math.max(0, (date - Date.now()) / 1000);
}

/** Ends early if it is aborted. */
function sleep(seconds: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resume) => {
    const wake = () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", wake);
      resume();
    };
    const timer = setTimeout(wake, Math.min(1000 * seconds, MOST_MILLISECONDS));
    signal?.addEventListener("abort", wake);
    if (signal?.aborted) wake();
  });
}

/** The pauses between the tries of one call. Its patience counts from the first of them. */
export class Retries {
  #firstAt?: number;
  #count = 0;

  constructor(
    readonly patience: number,
    readonly signal?: AbortSignal,
  ) {}

  /** False, at once, if no further try can be made in time. */
  async pause(retryAfter = 0): Promise<boolean> {
    const now = performance.now() / 1000;
    this.#firstAt ??= now;
    const left = this.patience - (now - this.#firstAt);
    if (left <= 0 || retryAfter > left) return false;
    const least = retryAfter || FIRST_SECONDS * 2 ** Math.min(this.#count++, MOST_DOUBLINGS);
    await sleep(Math.min(left, least * (1 + JITTER * Math.random())), this.signal);
    return true;
  }
}

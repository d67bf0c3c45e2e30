// A client for Wayfare, for browsers and Node.

import { ApiError, errorOf, Unavailable, Unreachable } from "./errors.js";
import { Retries } from "./retry.js";
import type { components } from "./schema.js";

export {
  ApiError,
  Busy,
  Conflict,
  Denied,
  Invalid,
  NotFound,
  TooLarge,
  Unavailable,
  Unreachable,
  Unreadable,
  WayfareError,
} from "./errors.js";
export type { components };

type Schemas = components["schemas"];
export type JobDocument = Schemas["Document"];
export type Job = Schemas["Job"];
export type Solution = Schemas["Solution"];
export type Plan = Schemas["Plan"];
export type Revision = Schemas["Revision"];
export type Progress = Schemas["Progress"];
export type Changes = Schemas["Changes"];
export type Evaluation = Schemas["Evaluation"];
/** The API's query parameters. */
export type Options = components["parameters"]["Overrides"];
/** A job document, or the content of a file. */
export type Problem = JobDocument | string | Blob | ArrayBuffer | Uint8Array;
export type JobOrId = { id: string } | string;

export interface Settings {
  /** The API key, if the daemon has keys. */
  key?: string;
  /** If the daemon is away, as in a restart, a call keeps trying for so many seconds. */
  patience?: number;
}

interface Call {
  body?: Problem | Revision;
  query?: object;
  signal?: AbortSignal;
}

const LONG_POLL_SECONDS = 30;

function pathOf(job: JobOrId): string {
  return `/v1/jobs/${encodeURIComponent(typeof job === "string" ? job : job.id)}`;
}

function bodyOf(given: Call["body"]): BodyInit | undefined {
  const isRaw =
    typeof given !== "object" ||
    given instanceof Blob ||
    given instanceof ArrayBuffer ||
    given instanceof Uint8Array;
  return isRaw ? (given as BodyInit | undefined) : JSON.stringify(given);
}

/** The events of one connection. It just ends if that is lost. */
async function* eventsOf(response: Response): AsyncGenerator<[string, string]> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  try {
    for (;;) {
      const chunk = await reader?.read().catch(() => undefined);
      if (!chunk || chunk.done) return;
      const events = (rest + chunk.value).split("\n\n");
      rest = events.pop() ?? "";
      for (const event of events) {
        const parts = /event: (\w+)\ndata: (.*)/s.exec(event);
        if (parts) yield [parts[1], parts[2]];
      }
    }
  } finally {
    await reader?.cancel().catch(() => undefined);
  }
}

export class Client {
  readonly url: string;
  readonly patience: number;
  readonly #credentials: Record<string, string>;

  constructor(url = "http://127.0.0.1:8080", { key, patience = 10 }: Settings = {}) {
    this.url = url;
    this.patience = patience;
    this.#credentials = key ? { Authorization: `Bearer ${key.trim()}` } : {};
  }

  async solve(problem: Problem, options?: Options): Promise<Job> {
    return this.wait(await this.submit(problem, options));
  }

  submit(problem: Problem, options?: Options): Promise<Job> {
    return this.#json("/v1/jobs", { body: problem, query: options });
  }

  /** A new job, with these changes, that starts from this one's best. */
  revise(job: JobOrId, changes: Revision, options?: Options): Promise<Job> {
    return this.#json(`${pathOf(job)}/revisions`, { body: changes, query: options });
  }

  job(job: JobOrId): Promise<Job> {
    return this.#json(pathOf(job), {});
  }

  /** The job once it has ended. Aborting leaves it running. */
  async wait(job: JobOrId, signal?: AbortSignal): Promise<Job> {
    for (;;) {
      const found = await this.#json<Job>(pathOf(job), {
        query: { wait: LONG_POLL_SECONDS },
        signal,
      });
      if (found.status !== "queued" && found.status !== "running") return found;
    }
  }

  cancel(job: JobOrId): Promise<Job> {
    return this.#json(`${pathOf(job)}/cancel`, { body: "" });
  }

  /** The best solution, or the one at this position in the job's `alternatives`. */
  export(job: JobOrId, format: string, alternative?: number): Promise<string> {
    return this.#call(`${pathOf(job)}/solution`, { query: { format, alternative } }, (response) =>
      response.text(),
    );
  }

  convert(problem: Problem, options?: Options): Promise<JobDocument> {
    return this.#json("/v1/convert", { body: problem, query: options });
  }

  evaluate(document: JobDocument, plan: Plan): Promise<Evaluation> {
    return this.#json("/v1/evaluate", { body: { ...document, plan } });
  }

  /** Ever better solutions until the job ends, through any lost connection. */
  async *solutions(job: JobOrId, signal?: AbortSignal): AsyncGenerator<Solution> {
    let last: number | undefined;
    for (; ; await new Retries(Infinity, signal).pause()) {
      const stream = await this.#call(
        `${pathOf(job)}/events`,
        { signal },
        async (response) => response,
      );
      for await (const [name, data] of eventsOf(stream)) {
        if (name === "done") return;
        const solution: Solution | undefined = name === "solution" ? JSON.parse(data) : undefined;
        // A new connection begins with the best so far.
        if (!solution || solution.found_after === last) continue;
        last = solution.found_after;
        yield solution;
      }
    }
  }

  #json<Answer>(path: string, call: Call): Promise<Answer> {
    return this.#call(path, call, (response) => response.json());
  }

  async #call<Answer>(
    path: string,
    call: Call,
    read: (response: Response) => Promise<Answer>,
  ): Promise<Answer> {
    const pairs = Object.entries(call.query ?? {}).filter(([, value]) => value !== undefined);
    const url = `${this.url.replace(/\/$/, "")}${path}?${new URLSearchParams(pairs)}`;
    const body = bodyOf(call.body);
    // With the key, a submission that is tried again makes one job.
    const key = [Date.now(), Math.random(), Math.random()].join("-");
    const request =
      body === undefined
        ? { headers: this.#credentials }
        : { method: "POST", body, headers: { ...this.#credentials, "Idempotency-Key": key } };
    const retries = new Retries(this.patience, call.signal);
    for (;;) {
      try {
        const response = await fetch(url, { ...request, signal: call.signal });
        if (!response.ok) throw await errorOf(response);
        return await read(response);
      } catch (error) {
        if (call.signal?.aborted || (error instanceof ApiError && !(error instanceof Unavailable)))
          throw error;
        if (await retries.pause(error instanceof ApiError ? error.retryAfter : 0)) continue;
        throw error instanceof ApiError
          ? error
          : new Unreachable(`No answer from ${this.url}`, { cause: error });
      }
    }
  }
}

import { secondsOf } from "./retry.js";
import type { components } from "./schema.js";

type Problem = Partial<components["schemas"]["Problem"]>;

export class WayfareError extends Error {
  override name = this.constructor.name;
}

/** The daemon gave no answer. */
export class Unreachable extends WayfareError {}

/** The daemon refused. `pointer`, `line` or `parameter` says where the fault lies. */
export class ApiError extends WayfareError {
  readonly pointer?: string;
  readonly line?: number;
  readonly parameter?: string;

  constructor(
    readonly status: number,
    problem: Problem,
    /** The seconds that the daemon asked the client to wait, if it did. */
    readonly retryAfter?: number,
  ) {
    super(problem.detail ?? `HTTP ${status}`);
    this.pointer = problem.errors?.[0]?.pointer;
    this.line = problem.errors?.[0]?.line;
    this.parameter = problem.errors?.[0]?.parameter;
  }
}

export class Unreadable extends ApiError {}
/** The API key is missing or unknown, or the origin is not allowed. */
export class Denied extends ApiError {}
export class NotFound extends ApiError {}
/** The job has no solution. */
export class Conflict extends ApiError {}
export class TooLarge extends ApiError {}
export class Invalid extends ApiError {}
/** The queue is full. */
export class Busy extends ApiError {}
export class Unavailable extends ApiError {}

const BY_STATUS: Record<number, typeof ApiError> = {
  400: Unreadable,
  401: Denied,
  403: Denied,
  404: NotFound,
  409: Conflict,
  413: TooLarge,
  422: Invalid,
  429: Busy,
};

export async function errorOf(response: Response): Promise<ApiError> {
  const Kind = BY_STATUS[response.status] ?? (response.status >= 500 ? Unavailable : ApiError);
  const problem = (await response.json().catch(() => null)) ?? {};
  return new Kind(response.status, problem, secondsOf(response.headers.get("Retry-After")));
}

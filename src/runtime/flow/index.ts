export { AbortedError } from "./abort.ts";
export { type BackgroundGroup, backgroundGroup } from "./background.ts";
export { compose } from "./compose.ts";
export { handler } from "./handler.ts";
export { lazy, type LazyOptions } from "./lazy.ts";
export { type Attempt, CompensationError, retry, type RetryOptions } from "./retry.ts";
export { type Timed, timed } from "./timed.ts";
export { timeout } from "./timeout.ts";
export { keepWarnings, okWithWarnings, type Warned } from "./warnings.ts";

// No library at all. A promise resolves faster with an object literal than with an instance of a class.
import { promiseChains } from "../work.js";

export const { asyncChain, asyncSteps } = promiseChains(
  (value) => ({ ok: true, value }),
  (error) => ({ ok: false, error }),
);

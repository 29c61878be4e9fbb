// The baseline of ResultAsync: the same Results, with no wrapper around their promise.
import { err, ok } from "resultwise";
import { promiseChains } from "../work.js";

export const { asyncChain, asyncSteps } = promiseChains(ok, err);

import { SetupError } from "../../compiler/setup-error.ts";
import { type Config, parseConfig } from "../config.ts";

/** The configuration that an editor works with. */
export interface Setup {
  readonly config: Config;
  /** What is wrong with the written one, in whose place `config` then holds the defaults. */
  readonly complaint?: string;
}

/** An editor cannot stop at a bad option as a command does, so it goes on with the defaults and says so. */
export function setupFrom(read: () => Config, log: (message: string) => void): Setup {
  try {
    return { config: read() };
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    const complaint = `${error.message} The default configuration applies until then.`;
    log(complaint);
    return { config: parseConfig({}, "The default configuration"), complaint };
  }
}

import type { Outcome } from "../report.ts";

interface Format {
  /** Whether it shows suggestions, which take time to build. */
  readonly suggestions: boolean;
  readonly load: () => Promise<(outcome: Outcome) => string>;
}

export const formats = {
  pretty: { suggestions: false, load: async () => (await import("./pretty.ts")).pretty },
  json: { suggestions: true, load: async () => (await import("./json.ts")).json },
  sarif: { suggestions: true, load: async () => (await import("./sarif.ts")).sarif },
  github: { suggestions: false, load: async () => (await import("./github.ts")).github },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof formats;

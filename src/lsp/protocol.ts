/** What the server adds to the Language Server Protocol. The VS Code extension imports this file, so it imports nothing. */

/** `initializationOptions`, and the `resultwise` section of `workspace/didChangeConfiguration`. */
export interface Settings {
  /** Turns inlay hints on, whatever a project's tsconfig says. */
  readonly inlayHints?: boolean;
}

/** A client that sets this in `capabilities.experimental` is sent each open file's status, whenever that changes. */
export const statusCapability = "resultwiseStatus";
export const statusMethod = "resultwise/status";

export type Status =
  | { readonly state: "checked" | "findings off"; readonly tsconfig: string; readonly typescript: string }
  | { readonly state: "no project" }
  | { readonly state: "failed"; readonly reason: string };

export interface StatusParams {
  readonly uri: string;
  readonly status: Status;
}

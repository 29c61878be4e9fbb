/** A fault in the user's set-up or configuration. Its message is one line that names the cause and the remedy. */
export class SetupError extends Error {
  override readonly name = "SetupError";
}

/** What a call throws. Fails if it returns. */
export function thrownBy(run) {
  try {
    run();
  } catch (thrown) {
    return thrown;
  }
  throw new Error("Nothing was thrown.");
}

/** A callback that throws this value. */
export const throwing = (thrown) => () => {
  throw thrown;
};

/** A callback that must not be reached. */
export const unreachable = throwing(new Error("This callback must not run."));

/** Resolves after every microtask that is pending now, and all that those start. */
export const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** A promise, with the function that resolves it. */
export function deferred() {
  let resolve;
  const promise = new Promise((given) => (resolve = given));
  return { promise, resolve };
}

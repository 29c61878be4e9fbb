// The work that every library is given, so that only the library differs. Each runs in a process of its own, so these
// functions see one library's classes.

export const increment = (n) => n + 1;
export const double = (n) => n * 2;
export const describe = (error) => error.length;
export const lastOf = (values) => values[values.length - 1];

export const fiveSteps = (start, step) => start.map(increment).andThen(step).map(double).andThen(step).map(increment);
export const sevenSteps = (start, step) => fiveSteps(start, step).andThen(step).map(double);

/** The inputs, built from a library's own constructors. */
export function workWith(ok, err) {
  /** Fails for about one input in 31. */
  const check = (n) => (n % 31 === 0 ? err("refused") : ok(n + 3));
  const lists = Array.from({ length: 8 }, (_, list) =>
    Array.from({ length: 100 }, (_, index) => (list === 0 && index === 50 ? err("refused") : ok(index + list))),
  );
  return {
    check,
    promised: async (n) => check(n),
    /** 100 Results. One list in eight has a failure, half-way. */
    list: (n) => lists[n % 8],
    body: (n) =>
      function* () {
        const a = yield* check(n);
        const b = yield* check(a);
        return ok(a + b + (yield* check(b)));
      },
    asyncBody: (n, step) =>
      async function* () {
        const a = yield* step(n);
        const b = yield* step(a);
        return ok(a + b + (yield* step(b)));
      },
  };
}

/** The asynchronous chains on a plain promise. One `then` a step is what keeps each step's AsyncLocalStorage context. */
export function promiseChains(ok, err) {
  const { check, promised } = workWith(ok, err);
  const chain = (n, step) =>
    promised(n)
      .then((result) => (result.ok ? ok(increment(result.value)) : result))
      .then((result) => (result.ok ? step(result.value) : result))
      .then((result) => (result.ok ? ok(double(result.value)) : result))
      .then((result) => (result.ok ? step(result.value) : result))
      .then((result) => (result.ok ? ok(increment(result.value)) : result))
      .then((result) => (result.ok ? step(result.value) : result))
      .then((result) => (result.ok ? ok(double(result.value)) : result))
      .then((result) => (result.ok ? result : err(describe(result.error))))
      .then((result) => (result.ok ? result.value : 0));
  return { asyncChain: (n) => chain(n, check), asyncSteps: (n) => chain(n, promised) };
}

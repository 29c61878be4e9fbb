// The work that every library is given, so that only the library differs.

export const increment = (n) => n + 1;
export const double = (n) => n * 2;
export const describe = (error) => error.length;

/** A step that fails for about one input in 31, built from a library's own constructors. */
export const checkWith = (ok, err) => (n) => (n % 31 === 0 ? err("refused") : ok(n + 3));

/** Lists of 100 Results. One list in eight has a failure, half-way. */
export const listsWith = (ok, err) =>
  Array.from({ length: 8 }, (_, list) =>
    Array.from({ length: 100 }, (_, index) => (list === 0 && index === 50 ? err("refused") : ok(index + list))),
  );

export const lastOf = (values) => values[values.length - 1];

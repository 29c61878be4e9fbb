/** Random programs of try, catch, finally, await, loops and throwing functions, whose every effect is traced. */

export const effectTypes = `
declare function step(id: number): number;
declare function later(id: number): Promise<number>;
declare function loose(id: number): any;
declare function quiet(id: number): void;
declare function flip(id: number): boolean;
declare function log(...values: unknown[]): void;
declare function fault(id: number): RangeError;
declare function resource(id: number): Disposable;
declare const cell: { value: number };
`;

export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
}

/** A module that exports `entry.run`. */
export function programOf(seed, header = "") {
  const random = randomFrom(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const chance = (share) => random() < share;
  const end = pick([";", ";", ""]);
  const indent = pick(["  ", "\t", "    "]);
  const callable = [];
  let counter = 0;
  const id = () => ++counter;

  const value = (scope) =>
    pick([
      () => `step(${id()})`,
      () => `step(${id()}) + ${pick(scope.readable)}`,
      () => pick(scope.readable),
      () => `${id()}`,
      () => (scope.async ? `await later(${id()})` : `step(${id()})`),
      () => (scope.async ? `step(await later(${id()}))` : `(step(${id()}), step(${id()}))`),
      () => call(scope),
      () => call(scope),
    ])();

  const call = (scope) => {
    const callee = pick(callable.filter((each) => scope.async || !each.async));
    if (!callee) return `step(${id()})`;
    return `${callee.async ? "await " : ""}${callee.name}(${chance(0.7) ? pick(scope.readable) : `step(${id()})`})`;
  };

  const exit = (scope) =>
    pick([
      () => `return ${value(scope)}`,
      () => `return ${value(scope)}`,
      () => `return ${scope.async ? pick([`later(${id()})`, `loose(${id()})`]) : id()}`,
      () => `throw ${scope.caught && chance(0.5) ? scope.caught : `fault(${id()})`}`,
      ...scope.loops.flatMap((label) => [
        () => pick(["break", "continue"]),
        () => `${pick(["break", "continue"])} ${label}`,
      ]),
    ])() + end;

  const braced = (open, lines, close = "}") => [open, ...lines.map((line) => indent + line), close];

  const block = (outer, mayExit = 0.35) => {
    const scope = { ...outer, readable: [...outer.readable], depth: outer.depth + 1 };
    const lines = Array.from({ length: pick([0, 1, 1, 1, 2, 2, 3]) }, () => statement(scope)).flat();
    return chance(mayExit) ? [...lines, exit(scope)] : lines;
  };

  const tryStatement = (scope, first = [], inCatch = []) => {
    const body = [...first, ...(first.length > 0 && chance(0.5) ? [] : block(scope))];
    const caught = pick(["error", "e", "result", "err", undefined]);
    const handler = [
      ...inCatch,
      ...(caught && chance(0.7) ? [`log(${caught}, a)${end}`] : []),
      ...(chance(0.25) ? [] : block({ ...scope, caught: caught ?? scope.caught, depth: scope.depth + 1 }, 0.5)),
    ];
    const lines = [
      ...braced(
        "try {",
        body.length > 0 ? body : [`step(${id()})${end}`],
        caught ? `} catch (${caught}) {` : "} catch {",
      ),
      ...handler.map((line) => indent + line),
    ];
    return [...lines, ...(chance(0.2) ? braced("} finally {", [`log(a, b)${end}`, ...block(scope, 0.1)]) : ["}"])];
  };

  const simple = (scope) =>
    pick([
      () => `${pick(["a", "b"])} = ${value(scope)}`,
      () => `${pick(["a", "b"])} = ${value(scope)}`,
      () => `a += ${value(scope)}`,
      () => `quiet(${value(scope)})`,
      () => `cell.value = ${value(scope)}`,
      () => `log(a, b, ${pick(scope.readable)})`,
      () => call(scope),
      () => `${pick(["later", "loose"])}(${id()})`,
      () => `log(\`x${id()}\n  y\`)`,
      () => `held = ${pick(["later", "loose"])}(${id()})`,
      () => (chance(0.2) ? `using r${id()} = resource(${id()})` : `log(held instanceof Promise)`),
      () => {
        const name = `${pick(["v", "v", "result"])}${id()}`;
        const declaration = `${pick(["const", "const", "const", "let", "var"])} ${name} = ${value(scope)}`;
        scope.readable.push(name, name);
        return declaration;
      },
    ])() +
    end +
    (chance(0.15) ? ` // note ${id()}` : "");

  const nested = (scope) =>
    pick([
      () => tryStatement(scope),
      () => tryStatement(scope),
      () => {
        const names = Array.from({ length: pick([1, 1, 2]) }, () => `x${id()}`);
        const assignments = (make) => names.map((name) => `${name} = ${make()}${end}`);
        const lines = tryStatement(
          scope,
          assignments(() => value(scope)),
          chance(0.5) ? [exit(scope)] : assignments(id),
        );
        scope.readable.push(...names);
        return [...names.map((name) => `let ${name}: number${end}`), ...lines, `log(${names.join(", ")})${end}`];
      },
      () => [`if (${pick([`flip(${id()})`, `${pick(scope.readable)} === 0`])}) ${exit(scope)}`],
      () => [...braced(`if (flip(${id()})) {`, block(scope), "} else {"), ...braced("", block(scope)).slice(1)],
      () => tryStatement(scope).map((line, index) => (index === 0 ? `if (flip(${id()})) ${line}` : line)),
      () => {
        const label = `loop${id()}`;
        const inside = { ...scope, loops: [...scope.loops, label] };
        return braced(`${label}: for (let i = 0; i < 2; i++) {`, [...block(inside, 0), ...tryStatement(inside)]);
      },
      () =>
        braced(`switch (step(${id()}) % 2) {`, ["case 0:", ...tryStatement(scope), "default:", `log(${id()})${end}`]),
    ])();

  const statement = (scope) => [
    ...(chance(0.08) ? [`/* note ${id()} */`] : []),
    ...(scope.depth < 3 && chance(0.45) ? nested(scope) : [simple(scope)]),
  ];

  const functionOf = (name, async) => {
    const scope = { async, readable: ["a", "b", "n"], loops: [], depth: 0 };
    const head = `${async ? "async " : ""}function ${name}(n: number): ${async ? "Promise<number>" : "number"} {`;
    if (name !== "run" && chance(0.3)) {
      return braced(head, [`if (n % 2 === 1) throw new RangeError(\`odd \${n}\`)${end}`, `return n / 2${end}`]);
    }
    return braced(head, [
      `let a = n, b = 1, held: unknown${end}`,
      ...(name === "run" ? [] : [`if (flip(${id()})) throw fault(${id()})${end}`]),
      ...nested(scope),
      ...statement(scope),
      ...tryStatement(scope, chance(0.3) ? [`a = ${call(scope)}${end}`] : []),
      ...(chance(0.5) ? [`log(a, b)${end}`, `return a${end}`] : [`return 0${end}`]),
    ]);
  };

  const lines = [header];
  for (const name of ["first", "second", "run"]) {
    const async = chance(0.5);
    lines.push(...functionOf(name, async));
    callable.push({ name, async });
  }
  return [...lines, `export const entry = { run }${end}`, ""].join(chance(0.2) ? "\r\n" : "\n");
}

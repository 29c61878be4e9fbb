/** Random programs in which errors of the program's own classes travel through calls and into catch clauses. */
import { randomFrom } from "./programs.ts";

const classes = ["Missing", "Gone", "Denied"];

/** A module that exports `entry.run`. It uses the effects of `programs.ts`. */
export function callGraphOf(seed, header = "") {
  const random = randomFrom(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const chance = (share) => random() < share;
  const end = pick([";", ";", ""]);
  const callable = [];
  let counter = 0;
  const id = () => ++counter;
  const braced = (open, lines, close = "}") => [open, ...lines.map((line) => `  ${line}`), close];
  const fault = () => `new ${pick(classes)}("${id()}")`;

  const call = (scope, argument = pick(scope.readable)) => {
    const callee = pick(callable.slice(-4).filter((each) => scope.async || !each.async));
    return callee ? `${callee.async ? "await " : ""}${callee.name}(${argument})` : `step(${id()})`;
  };

  // One task only: the order between several is not kept where microtasks shift.
  const joined = (scope) => {
    const callee = scope.async && pick(callable.filter((each) => each.async))?.name;
    if (!callee) return call(scope);
    const list = pick([
      `[${callee}(n), n]`,
      `[n].map((k) => ${callee}(k))`,
      `[n].map(async (k) => {\n log(k)\n return await ${callee}(k)\n})`,
    ]);
    return `Math.max(...(await Promise.all(${list})))`;
  };

  const value = (scope) =>
    pick([
      () => joined(scope),
      () => `Math.max(\n a,\n ${call(scope)},\n step(${id()}),\n)`,
      () => call(scope),
      () => call(scope),
      () => call(scope),
      () => call(scope, call(scope)),
      () => `step(${id()}) + ${call(scope)}`,
      () => `a + ${call(scope)}`,
      () => `flip(${id()}) ? ${call(scope)} : ${pick([call(scope), id()])}`,
      () => `${pick(scope.readable)} || ${call(scope)}`,
      () => (scope.async ? `await later(${id()})` : `step(${id()})`),
    ])();

  const returned = (scope) => {
    const later = pick(callable.filter((each) => each.async));
    if (scope.async && chance(0.2)) return later ? `${later.name}(n)` : `later(${id()})`;
    return chance(0.4) ? pick(scope.readable) : value(scope);
  };

  const simple = (scope) =>
    pick([
      () => `a = ${value(scope)}`,
      () => `a += ${call(scope)}`,
      () => call(scope),
      () => `log(a, ${value(scope)})`,
      () => `if (flip(${id()})) throw ${fault()}`,
      () => `if (flip(${id()})) return ${returned(scope)}`,
      () => `if (flip(${id()})) a = ${call(scope)}`,
      () => {
        const name = `v${id()}`;
        const declaration = `const ${name} = ${value(scope)}`;
        scope.readable.push(name);
        return declaration;
      },
    ])() +
    end +
    (chance(0.1) ? ` // note ${id()}` : "");

  const arm = (scope) =>
    pick([
      () => `return ${id()}`,
      () => `return ${id()}`,
      () => `a = ${id()}`,
      () => `log(error, a)`,
      () => `throw ${fault()}`,
      () => (scope.isInLoop ? "continue" : "return a"),
    ])() + end;

  const handler = (scope) =>
    pick([
      () => [`if (error instanceof ${pick(classes)}) return ${id()}${end}`, `throw error${end}`],
      () => [`if (!(error instanceof ${pick(classes)})) throw error${end}`, arm(scope)],
      () => [`if (error instanceof ${pick(classes)}) ${arm(scope)}`, `else ${arm(scope)}`],
      () => [...classes.slice(1).map((name) => `if (error instanceof ${name}) ${arm(scope)}`), `throw error${end}`],
      () => [`log(error)${end}`, `throw error${end}`],
      () => [`if (flip(${id()})) log(a)${end}`, `throw error${end}`],
      () => [`if (flip(${id()})) throw error${end}`, arm(scope)],
      () => [`throw ${fault()}${end}`],
      () => [arm(scope)],
    ])();

  const block = (outer, mayReturn) => {
    const scope = { ...outer, readable: [...outer.readable], depth: outer.depth + 1 };
    const lines = Array.from({ length: pick(mayReturn ? [0, 1, 2, 3] : [1, 1, 2]) }, () => statement(scope)).flat();
    return mayReturn ? [...lines, `return ${returned(scope)}${end}`] : lines;
  };

  const statement = (scope) => {
    if (scope.depth > 2 || chance(0.75)) return [simple(scope)];
    if (chance(0.25)) return braced("for (let i = 0; i < 2; i++) {", block({ ...scope, isInLoop: true }, false));
    const guarded = block(scope, scope.isInLoop && chance(0.4));
    const cleanUp = chance(0.15) ? [...braced("} finally {", [`log(a)${end}`])] : ["}"];
    return [...braced("try {", guarded, "} catch (error) {"), ...braced("", handler(scope)).slice(1, -1), ...cleanUp];
  };

  const lines = [
    header,
    "class Missing extends Error { readonly missing = true }",
    "class Gone extends Missing { readonly gone = true }",
    "class Denied extends Error { readonly denied = true }",
  ];
  const names = ["first", "second", "third", "take", "fifth", "run"];
  for (const [index, name] of names.entries()) {
    const async = chance(index / 5 + 0.1);
    const scope = { async, readable: ["a", "n"], depth: 0, isInLoop: false };
    const type = `(n: number): ${async ? "Promise<number>" : "number"}`;
    const body = () => [
      `let a = n${end}`,
      ...(index < 2 ? [`if (flip(${id()})) throw ${fault()}${end}`] : []),
      ...block(scope, true),
    ];
    if (name === "take") {
      const method = () => braced(`${async ? "async " : ""}take${seed}${type} {`, body());
      lines.push(
        `interface Store { take${seed}${type} }`,
        ...["Near", "Far"].flatMap((each) => braced(`class ${each} implements Store {`, method())),
        `const store: Store = flip(${id()}) ? new Near() : new Far();`,
      );
    } else lines.push(...braced(`${async ? "async " : ""}function ${name}${type} {`, body()));
    callable.push({ name: name === "take" ? `store.take${seed}` : name, async });
  }
  return [...lines, `export const entry = { run }${end}`, ""].join("\n");
}

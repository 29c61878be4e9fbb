import { beforeAll, describe, expect, it } from "vitest";
import { libraries as rows } from "../../../src/analysis/results/libraries/index.ts";
import { applyEdits, insert } from "../../../src/edits/edit.ts";
import { Writer } from "../../../src/edits/writer.ts";
import { contextFor, openProgram, sourceProject } from "../../support/project.ts";

/** The templates of a row that cannot write its own type are compiled in the fixes of test/rules/libraries.test.ts. */
const libraries = rows.filter(({ code }) => code.resultType);

const holes = {
  result: "result",
  value: "1",
  error: "new RangeError()",
  run: "() => 1",
  mapError: "() => new RangeError()",
  makeError: "() => new RangeError()",
  onOk: "(value) => value + 1",
  onErr: "() => 0",
  fallback: "0",
};
const asynchronous = { run: "async () => 1" };
const ofOption = { result: "option" };

/**
 * For each template, a statement that compiles only if the code has the type that the template promises. `Sync` and
 * `Async` fail with a RangeError, and `Caught` with anything.
 */
const uses = {
  resultType: () => "",
  asyncType: (write) => `const it: Sync = await (null! as ${write({ value: "number", error: "RangeError" })});`,
  ok: (write) => `const it: Sync = ${write()};`,
  okVoid: (write) => `const it: Done = ${write()};`,
  okAsync: (write) => `const it: Sync = await ${write()};`,
  okAsyncVoid: (write) => `const it: Done = await ${write()};`,
  err: (write) => `const it: Sync = ${write()};`,
  errAsync: (write) => `const it: Sync = await ${write()};`,
  toError: (write) => `const it: Error = ${write({ error: "null as unknown" })};`,
  toErrorMapper: (write) => `const it: (cause: unknown) => Error = ${write()};`,
  isOk: (write) => `const it: boolean = ${write()};`,
  isErr: (write) => `const it: boolean = ${write()};`,
  isSome: (write) => `const it: boolean = ${write(ofOption)};`,
  isNone: (write) => `const it: boolean = ${write(ofOption)};`,
  value: (write, other) => `if (${other("isOk")}) { const it: number = ${write()}; }`,
  error: (write, other) => `if (${other("isErr")}) { const it: RangeError = ${write()}; }`,
  forward: (write, other) => `if (${other("isErr")}) { const it: Done = ${write()}; }`,
  orThrow: (write) => `const it: number = ${write()};`,
  yield: (write) => `function* steps() { const it: number = ${write()}; }`,
  try: (write) => `const it: Caught = ${write()};`,
  tryMapped: (write) => `const it: Sync = ${write()};`,
  tryAsync: (write) => `const it: Caught = await ${write(asynchronous)};`,
  tryAsyncMapped: (write) => `const it: Sync = await ${write(asynchronous)};`,
  tryAsyncFallback: (write) => `const it: Caught = await ${write(asynchronous)};`,
  tryAsyncMappedFallback: (write) => `const it: Sync = await ${write(asynchronous)};`,
  transaction: (write) => `const it: Sync = ${write({ guard: "guard", run: "guard(() => result)()" })};`,
  catching: (write) => `const it: (cause: unknown) => RangeError = ${write({ class: "RangeError" })};`,
  rethrowing: (write) => `const it: (cause: unknown) => unknown = ${write({ test: "() => true" })};`,
  rethrowingMapped: (write) => `const it: (cause: unknown) => RangeError = ${write({ test: "() => true" })};`,
  match: (write) => `const it: number = ${write()};`,
  matchOption: (write) => `const it: number = ${write(ofOption)};`,
  mapAsync: (write) => `const it: Sync = await ${write()}(async (value) => value + 1);`,
  andThenAsync: (write, other) =>
    `const it: Sync = await ${write()}(() => null! as ${other("asyncType", { value: "number", error: "RangeError" })});`,
  andThenPromise: (write) => `const it: Sync = await ${write()}(async () => result);`,
  unwrapOr: (write) => `const it: number = ${write()};`,
  fromNullable: (write) => `const it: Sync = ${write({ value: "maybe" })};`,
  optionFrom: (write, other) => `const it: number = ${other("matchOption", { result: write({ value: "maybe" }) })};`,
};

function sourceFor(context, library) {
  const writer = new Writer(context, library);
  const write = (template, own) => writer.write(template, context.file, { ...holes, ...own });
  const type = (value, error) => write("resultType", { value, error });
  const option = writer.can("optionFrom")
    ? write("optionFrom", { value: "maybe" })
    : `null! as import("${library.name}").${library.isTuple ? "Option.Option" : "Option"}<number>`;
  const lines = [
    `type Sync = ${type("number", "RangeError")};`,
    `type Done = ${type("void", "RangeError")};`,
    writer.can("try") ? `type Caught = ${type("number", "unknown")};` : "",
    "declare const result: Sync, maybe: number | undefined;",
    writer.can("isSome") ? `const option = ${option};` : "",
    ...Object.keys(library.code).map((template) => `{ ${uses[template]((own) => write(template, own), write)} }`),
  ];
  return applyEdits(context.file.text, writer.finish([insert(context.file.end, lines.join("\n"))]));
}

describe("the rows' templates", () => {
  const nameOf = (library) => `${libraries.indexOf(library)}.ts`;
  let program;
  beforeAll(async () => {
    const empty = await openProgram(
      sourceProject(Object.fromEntries(libraries.map((library) => [nameOf(library), "export {};\n"]))),
      "7",
    );
    const contexts = libraries.map((library) => [contextFor(empty, nameOf(library)), library]);
    program = empty.withTexts(
      new Map(contexts.map(([context, each]) => [context.file.fileName, sourceFor(context, each)])),
    );
  });

  it.each(libraries)("compile against $name, with the types that they promise", (library) => {
    const { file } = contextFor(program, nameOf(library));
    const lineAt = (position) => file.text.split("\n")[file.getLineAndCharacterOfPosition(position).line];
    expect(file.text).toContain("const it");
    expect(program.errors([file.fileName]).map(({ start, message }) => `${lineAt(start)} ${message}`)).toEqual([]);
  });
});

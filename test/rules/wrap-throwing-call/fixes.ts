/** The cases of wrap-throwing-call that are about its suggestion. They share the programs of its other cases. */
const header = `
  import { catching, err, ok, okAsync, Result, ResultAsync, toError } from "resultwise";
  declare const text: string, flag: boolean, named: Result<string, Error>, later: ResultAsync<string, unknown>;
  declare function next(): number;
  /** @throws {Error} */ declare function read<T = string>(path?: string): T;
`;

const wraps = (code, wrap) => ({ code, fixes: { wrap } });

export const suggestions = [
  wraps(
    `
      class ParseError extends Error { code?: number }
      function run(): Result<number, ParseError> {
        return ok(«JSON.parse(text)»);
      }`,
    `
      class ParseError extends Error { code?: number }
      function run(): Result<number, ParseError | Error> {
        const parseResult = Result.try(() => JSON.parse(text), toError);
        if (!parseResult.ok) return parseResult;
        return ok(parseResult.value);
      }`,
  ),
  wraps(
    `
      class Bad extends Error { readonly _tag = "Bad" }
      declare const bad: Result<string, Bad>;
      export const run = bad.map((each) => «new URL(each)»);`,
    `
      class Bad extends Error { readonly _tag = "Bad" }
      declare const bad: Result<string, Bad>;
      export const run = bad.andThen((each) => Result.try(
        () => new URL(each),
        (cause) => new Bad(String(cause), { cause }),
      ));`,
  ),
  wraps(
    `
      function run(): Result<number, unknown> {
        const data = «JSON.parse(text)»; // as sent
        return ok(data);
      }`,
    `
      function run(): Result<number, unknown> {
        const dataResult = Result.try(() => JSON.parse(text));
        if (!dataResult.ok) return dataResult;
        const data = dataResult.value; // as sent
        return ok(data);
      }`,
  ),
  wraps(
    `
      async function run(): Promise<Result<number, "empty">> {
        return ok((await «fetch(text)»).status);
      }`,
    `
      async function run(): Promise<Result<number, "empty" | Error>> {
        const fetchResult = await Result.tryAsync(() => fetch(text), toError);
        if (!fetchResult.ok) return fetchResult;
        return ok(fetchResult.value.status);
      }`,
  ),
  wraps(
    `
      const run = (): ResultAsync<URL, string> => okAsync(«new URL(text)»);`,
    `
      import { catching, err, errAsync, ok, okAsync, Result, ResultAsync, toError } from "resultwise";
      declare const text: string, flag: boolean, named: Result<string, Error>, later: ResultAsync<string, unknown>;
      declare function next(): number;
      /** @throws {Error} */ declare function read<T = string>(path?: string): T;
      const run = (): ResultAsync<URL, string> => {
        const urlResult = Result.try(() => new URL(text), (cause) => String(cause));
        if (!urlResult.ok) return errAsync(urlResult.error);
        return okAsync(urlResult.value);
      };`,
  ),
  wraps(
    `
      function run(): Result<void, unknown> {
        if (flag) «read()»;
        return ok();
      }`,
    `
      function run(): Result<void, unknown> {
        if (flag) {
          const readResult = Result.try(() => read());
          if (!readResult.ok) return readResult;
        }
        return ok();
      }`,
  ),

  // Short circuits, order of evaluation, narrowing and inference.
  wraps(
    `function run(): Result<unknown, unknown> { return ok(flag ? «JSON.parse(text)» : null); }`,
    `function run(): Result<unknown, unknown> { const parseResult = Result.try(() => flag ? JSON.parse(text) : null); if (!parseResult.ok) return parseResult; return ok(parseResult.value); }`,
  ),
  wraps(
    `function run(): Result<unknown, unknown> { return ok({ id: next(), size: text.length, data: «JSON.parse(text)» }); }`,
    `function run(): Result<unknown, unknown> { const nextValue = next(); const dataResult = Result.try(() => JSON.parse(text)); if (!dataResult.ok) return dataResult; return ok({ id: nextValue, size: text.length, data: dataResult.value }); }`,
  ),
  wraps(
    `function run(o: { url?: string }): Result<URL, unknown> { if (!o.url) return err(1); return ok(«new URL(o.url)»); }`,
    `function run(o: { url?: string }): Result<URL, unknown> { if (!o.url) return err(1); const url = o.url; const urlResult = Result.try(() => new URL(url)); if (!urlResult.ok) return urlResult; return ok(urlResult.value); }`,
  ),
  wraps(
    `function run(): Result<number, unknown> { const size: number[] = «read()»; return ok(size.length); }`,
    `function run(): Result<number, unknown> { const sizeResult = Result.try((): number[] => read()); if (!sizeResult.ok) return sizeResult; const size: number[] = sizeResult.value; return ok(size.length); }`,
  ),
  wraps(
    `async function run(body: Promise<string>): Promise<Result<1, unknown>> { return ok(«JSON.parse(await body)»); }`,
    `async function run(body: Promise<string>): Promise<Result<1, unknown>> { const parseResult = await Result.tryAsync(async () => JSON.parse(await body)); if (!parseResult.ok) return parseResult; return ok(parseResult.value); }`,
  ),
  wraps(`function run(): Result<1, unknown> { while («read()») next(); return ok(1); }`, null),
  wraps(
    `function run(url?: string): Result<URL, unknown> { if (url && «JSON.parse(url)») return ok(null!); return err(1); }`,
    null,
  ),
  wraps(`function run(): Result<1, unknown> { try { next(); } finally { «read()»; } return ok(1); }`, null),
  wraps(`function run(): Result<1, unknown> {\n// @ts-expect-error\n«read(1)»; return ok(1); }`, null),
  wraps(
    `function must(x: unknown): asserts x { if (!x) throw 1; } function run(x?: 1): Result<1, unknown> { «must(x)»; return ok(x); }`,
    null,
  ),

  // The error is mapped to what the function declares.
  wraps(
    `class Bad extends Error { bad = 1 } function check() { throw new Bad(); } function run(): Result<1, Bad> { «check()»; return ok(1); }`,
    `class Bad extends Error { bad = 1 } function check() { throw new Bad(); } function run(): Result<1, Bad> { const checkResult = Result.try(() => check(), catching(Bad)); if (!checkResult.ok) return checkResult; return ok(1); }`,
  ),
  wraps(
    `class Bad extends Error { bad = 1 } function check() { throw new Bad(); } function run(): Result<1, Bad | string> { «check()»; return ok(1); }`,
    `class Bad extends Error { bad = 1 } function check() { throw new Bad(); } function run(): Result<1, Bad | string> { const checkResult = Result.try(() => check(), (cause) => (cause instanceof Bad ? cause : String(cause))); if (!checkResult.ok) return checkResult; return ok(1); }`,
  ),
  wraps(
    `type E = { type: "gone" } | { type: "unexpected"; cause: unknown }; function run(): Result<1, E> { «read()»; return ok(1); }`,
    `type E = { type: "gone" } | { type: "unexpected"; cause: unknown }; function run(): Result<1, E> { const readResult = Result.try(() => read(), (cause) => ({ type: "unexpected" as const, cause })); if (!readResult.ok) return readResult; return ok(1); }`,
  ),
  wraps(
    `class AppError extends Error { constructor(public code: "unknown_user" | "unknown", message: string) { super(message); } } function run(): Result<1, AppError> { «read()»; return ok(1); }`,
    `class AppError extends Error { constructor(public code: "unknown_user" | "unknown", message: string) { super(message); } } function run(): Result<1, AppError> { const readResult = Result.try(() => read(), (cause) => new AppError("unknown", String(cause))); if (!readResult.ok) return readResult; return ok(1); }`,
  ),
  // A caller depends on the narrow type, and no member of it fits.
  wraps(
    `function run(): Result<1, "a" | "b"> { «read()»; return ok(1); } const kept: Result<1, "a" | "b"> = run();`,
    null,
  ),

  // Steps of a chain.
  wraps(
    `Result.gen(function* () { return ok(flag && «JSON.parse(text)»); });`,
    `Result.gen(function* () { return ok(flag && (yield* Result.try(() => JSON.parse(text), toError))); });`,
  ),
  wraps(
    `Result.gen(function* () { return ok(«JSON.parse(yield* named)».id); });`,
    `Result.gen(function* () { const value = yield* named; return ok((yield* Result.try(() => JSON.parse(value), toError)).id); });`,
  ),
  wraps(
    `Result.gen(async function* () { const response = await «fetch(yield* later)»; return ok(response); });`,
    `Result.gen(async function* () { const value = yield* later; const response = yield* Result.tryAsync(() => fetch(value)); return ok(response); });`,
  ),
  wraps(
    `const data = named.map((json) => «JSON.parse(json)»);`,
    `const data = named.andThen((json) => Result.try(() => JSON.parse(json), toError));`,
  ),
  wraps(
    `const data = named.map(«JSON.parse»);`,
    `const data = named.andThen((value) => Result.try(() => JSON.parse(value), toError));`,
  ),
  wraps(
    `const data = later.map((url) => «fetch(url)»);`,
    `const data = later.andThen((url) => Result.tryAsync(() => fetch(url)));`,
  ),
  wraps(
    `function run(): Promise<Result<number, unknown>> { return «fetch(text)».then(({ status }) => ok(status)); }`,
    `
      async function run(): Promise<Result<number, unknown>> { try {
        return await fetch(text).then(({ status }) => ok(status));
      } catch (cause) {
        return Promise.resolve(err(cause));
      } }`,
  ),
  wraps(
    `
      function run(): Result<unknown, unknown> {
        return flag ? ok(«JSON.parse(text)») : err("off");
      }`,
    `
      function run(): Result<unknown, unknown> {
        try {
          return flag ? ok(JSON.parse(text)) : err("off");
        } catch (cause) {
          return err(cause);
        }
      }`,
  ),
  wraps(
    `
      function run(): Result<unknown, unknown> {
        /** As sent. */
        const data = «read()»;
        return ok(data);
      }`,
    `
      function run(): Result<unknown, unknown> {
        const dataResult = Result.try(() => read());
        if (!dataResult.ok) return dataResult;
        /** As sent. */
        const data = dataResult.value;
        return ok(data);
      }`,
  ),
  wraps(`named.tap((json) => «JSON.parse(json)»);`, null),

  {
    header: "",
    ...wraps(
      `
        function run(text: string): { ok: true; value: URL } | { ok: false; error: string } {
          const url = «new URL(text)»;
          return { ok: true, value: url };
        }`,
      `
        function run(text: string): { ok: true; value: URL } | { ok: false; error: string } {
          let urlValue;
          try {
            urlValue = new URL(text);
          } catch (cause) {
            return { ok: false, error: String(cause) };
          }
          const url = urlValue;
          return { ok: true, value: url };
        }`,
    ),
  },
].map((each) => ({ header, ...each }));

import { type } from "arktype";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { brand, err, ok, oneOf, rules, shape, validate, validateAsync, ValidationError } from "./entries.ts";

const pathsOf = (result) => result.error.issues.map(({ path }) => path.join(".")).sort();

describe.each([
  {
    library: "zod",
    order: z.object({ id: z.string().trim(), lines: z.array(z.object({ count: z.number() })) }),
    login: z.object({ password: z.string().regex(/\d/) }),
    text: z.string(),
  },
  {
    library: "valibot",
    order: v.object({ id: v.pipe(v.string(), v.trim()), lines: v.array(v.object({ count: v.number() })) }),
    login: v.object({ password: v.pipe(v.string(), v.regex(/\d/)) }),
    text: v.string(),
  },
  {
    library: "arktype",
    order: type({ id: "string.trim", lines: type({ count: "number" }).array() }),
    login: type({ password: /\d/ }),
    text: type("string"),
  },
])("with $library", ({ order, login, text }) => {
  test("gives the schema's output", async () => {
    const [input, output] = [{ id: " a ", lines: [] }, ok({ id: "a", lines: [] })];
    expect([validate(order, input), await validateAsync(order, input)]).toEqual([output, output]);
  });

  test("gives every issue, as plain data with its path", () => {
    const result = validate(order, { id: 1, lines: [{ count: 1 }, { count: "x" }] });
    expect(result.error).toBeInstanceOf(ValidationError);
    expect(result.error.message).toMatch(/^id: .* \(and 1 more\)$/);
    expect(result.error.issues.map(({ path }) => path)).toStrictEqual([["id"], ["lines", 1, "count"]]);
  });

  test("never quotes a credential", () => {
    const input = { password: 'hunter") two' };
    for (const result of [
      validate(login, input),
      shape({ login })({ login: input }),
      shape({ token: login })({ token: "hunter two" }),
    ]) {
      expect(result.error.issues).toHaveLength(1);
      expect(JSON.stringify(result)).not.toMatch(/hunter|two/);
    }
  });

  test("makes a brand, and a field of a shape", () => {
    const Name = brand("Name", text);
    expect([Name("Ada"), validate(Name, "Ada")]).toEqual([ok("Ada"), ok("Ada")]);
    expect(pathsOf(shape({ name: Name, order })({ order: { id: "a" } }))).toEqual(["name", "order.lines"]);
  });
});

test("a message keeps input that is no credential", () => {
  expect(validate(v.object({ age: v.number() }), { age: "ten" }).error.message).toContain('"ten"');
});

test("an asynchronous schema needs validateAsync", async () => {
  const free = z.string().refine(async (name) => name !== "root", "Taken");
  expect(() => validate(free, "ada")).toThrow("Use validateAsync");
  expect(await validateAsync(free, "ada")).toEqual(ok("ada"));
  expect((await validateAsync(shape({ name: free }), { name: "root" })).error.message).toBe("name: Taken");
});

test.each([undefined, {}, () => {}])("%s is refused as a schema", (schema) => {
  expect(() => validate(schema, 1)).toThrow("Expected a Standard Schema");
});

test("a brand's own check normalises, and its name is the code", () => {
  const Sku = brand("Sku", (input) => (typeof input === "string" ? ok(input.toUpperCase()) : err("Not text")));
  expect(Sku("a-1")).toEqual(ok("A-1"));
  expect(Sku(1).error.issues).toEqual([{ path: [], message: "Not text", code: "Sku" }]);
});

describe("shape", () => {
  test("drops other fields, and reads nothing inherited", () => {
    expect(shape({ a: z.number() })({ a: 1, admin: true })).toEqual(ok({ a: 1 }));
    expect(pathsOf(shape({ constructor: z.function() })({}))).toEqual(["constructor"]);
  });

  test("treats __proto__ as any other field", () => {
    const { value } = shape({ ["__proto__"]: z.unknown() })(JSON.parse('{ "__proto__": { "admin": true } }'));
    expect([value.admin, Object.keys(value)]).toEqual([undefined, ["__proto__"]]);
  });

  test.each([[null], [[]], ["text"], [undefined]])("refuses %j", (input) => {
    expect(shape({})(input).error.message).toBe("Expected an object");
  });
});

describe("oneOf", () => {
  enum Level {
    Low,
    High,
  }
  enum Colour {
    Red = "r",
    Blue = "b",
  }

  test.each([
    [Level, " high ", Level.High],
    [Level, "0", Level.Low],
    [Level, 1, Level.High],
    [Colour, "RED", Colour.Red],
    [Colour, "B", Colour.Blue],
    [["m", "M"], "M", "M"],
    [{ a: "b", b: "c" }, "b", "b"],
  ])("of %j reads %j", (choices, input, expected) => {
    expect(oneOf(choices)(input)).toEqual(ok(expected));
  });

  test.each([["constructor"], ["__proto__"], [""], [2], [null], [["Low"]]])(
    "refuses %j, and lists the names",
    (input) => {
      expect(oneOf(Level)(input).error.message).toBe("Expected one of: Low, High");
    },
  );

  test("needs a choice", () => {
    expect(() => oneOf([])).toThrow("at least one choice");
  });
});

test("rules report every broken rule with its code and field", () => {
  const check = rules({
    positive: { field: "price.amount", message: (n) => `${n} is too low`, test: (n) => n > 0 },
    even: { message: "Odd", test: (n) => n % 2 === 0 },
  });
  expect(check(2)).toEqual(ok(2));
  expect(check(-1).error.issues).toEqual([
    { path: ["price", "amount"], message: "-1 is too low", code: "positive" },
    { path: [], message: "Odd", code: "even" },
  ]);
  expect(() => rules({ free: { message: "", test: async () => false } })(1)).toThrow("The rule free is asynchronous");
});

test("a credential of the wrong format is not quoted, in whatever words", () => {
  const formats = [
    v.uuid(),
    v.hexadecimal(),
    v.email(),
    v.check(
      () => false,
      ({ input }) => `${input} is too weak`,
    ),
  ];
  for (const format of formats) {
    const { error } = validate(v.object({ token: v.pipe(v.string(), format) }), { token: "hunter2" });
    expect(error.issues).toEqual([expect.objectContaining({ message: expect.stringContaining("[hidden]") })]);
    expect(JSON.stringify(error)).not.toContain("hunter2");
  }
});

test("a shape leaves out an optional field that is absent", () => {
  const Patch = shape({ name: z.string().optional(), age: z.number().default(0) });
  expect(Patch({}).value).toStrictEqual({ age: 0 });
});

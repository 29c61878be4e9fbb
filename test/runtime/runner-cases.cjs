/** The cases that must hold in Vitest and in Jest alike, given the runner's functions and the package's. */
module.exports = function runnerCases({ test, expect }, { ok, err, okAsync, some, none, NotFoundError, ...testing }) {
  expect.extend(testing.matchers);

  /** The message of a check that fails, without colours. */
  function failureOf(check) {
    try {
      check();
    } catch (thrown) {
      return thrown.message.replaceAll("\u001b", "").replace(/\[\d+m/g, "");
    }
    return "The check passed.";
  }

  function comparesPayloads(first, second) {
    for (const matcher of ["toEqual", "toStrictEqual"]) {
      for (const make of [ok, err, some, (it) => [ok(err(it))]]) {
        expect(make(first()))[matcher](make(first()));
        expect(make(first())).not[matcher](make(second()));
      }
    }
  }

  test("toEqual compares side and payload, although Results are iterable", () => {
    comparesPayloads(
      () => 1,
      () => 2,
    );
    comparesPayloads(
      () => ({ a: [1] }),
      () => ({ a: [2] }),
    );
    comparesPayloads(
      () => new NotFoundError("a"),
      () => new NotFoundError("b"),
    );
    const sides = [ok(undefined), err(undefined), some(undefined), none, []];
    for (const one of sides) for (const other of sides) if (one !== other) expect(one).not.toEqual(other);
  });

  test("with payloadEquality, so it does for Maps and Sets", () => {
    expect.addEqualityTesters([testing.payloadEquality]);
    comparesPayloads(
      () => new Set([1]),
      () => new Set([2]),
    );
    comparesPayloads(
      () => new Map([[1, 1]]),
      () => new Map([[1, 2]]),
    );
    expect(ok(1)).not.toEqual(some(1));
  });

  test("the matchers check the side, and the payload if one is given", async () => {
    for (const [matcher, make, other] of [
      ["toBeOk", ok, err(1)],
      ["toBeErr", err, ok(1)],
      ["toBeSome", some, none],
    ]) {
      expect(make(1))[matcher]();
      expect(make({ a: 1, b: 2 }))[matcher](expect.objectContaining({ a: 1 }));
      expect(make(1)).not[matcher](undefined);
      expect(make(new Set([1]))).not[matcher](new Set([2]));
      expect(other).not[matcher]();
    }
    expect(none).toBeNone();
    expect(some(1)).not.toBeNone();
    await expect(okAsync(1)).resolves.toBeOk(1);
  });

  test("a failed matcher shows a diff, or what was there instead", () => {
    expect(failureOf(() => expect(ok({ id: 1 })).toBeOk({ id: 2 }))).toMatch(/- +"id": 2,\n\+ +"id": 1,/);
    expect(failureOf(() => expect(err(new NotFoundError("Gone"))).toBeOk())).toBe(
      "Expected Ok, but got Err(NotFoundError: Gone)",
    );
    expect(failureOf(() => expect(ok("a")).not.toBeOk())).toBe('Expected anything but Ok("a")');
  });

  test("not even a negated matcher passes on something of the wrong kind", () => {
    expect(failureOf(() => expect(okAsync(1)).not.toBeErr())).toBe(
      "Expected a Result, but got a promise. Await it first.",
    );
    expect(failureOf(() => expect(undefined).not.toBeSome())).toBe("Expected an Option, but got undefined");
  });

  test("inside toEqual, a matcher does not match something of another kind", () => {
    expect([5, undefined, some(1), err(1), ok(1)]).toEqual(expect.arrayContaining([expect.toBeOk(1)]));
    expect({ found: okAsync(1) }).not.toEqual({ found: expect.toBeOk() });
    expect([ok(1), "none"]).toEqual([expect.not.toBeSome(), expect.not.toBeNone()]);
  });

  test("the assertions pass on their own side only", () => {
    for (const [side, right, wrong, found] of [
      ["Ok", ok(1), err(2), "Err(2)"],
      ["Err", err(1), ok(2), "Ok(2)"],
      ["Some", some(1), none, "None"],
      ["None", none, some(2), "Some(2)"],
    ]) {
      testing[`assert${side}`](right);
      expect(failureOf(() => testing[`assert${side}`](wrong))).toBe(`Expected ${side}, but got ${found}`);
    }
  });
};

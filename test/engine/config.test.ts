import { describe, expect, it } from "vitest";
import { SetupError } from "../../src/compiler/setup-error.ts";
import { enabledRules, parseConfig } from "../../src/engine/config.ts";

function enabled(entry, path = "src/main.ts") {
  const found = enabledRules(parseConfig(entry, "The entry"), { folder: "/test/app" }, `/test/app/${path}`);
  return Object.fromEntries(found.map(({ rule, severity, options }) => [rule.name, [severity, options]]));
}

describe("presets", () => {
  const recommended = Object.keys(enabled({}));
  const added = (preset) => Object.keys(enabled({ preset })).filter((name) => !recommended.includes(name));

  it("build on recommended, which needs no configuration", () => {
    expect(recommended).toEqual([
      "no-floating-result",
      "no-unchecked-unwrap",
      "exhaustive-match",
      "no-ok-null",
      "wrap-throwing-call",
      "no-throw-in-result",
      "no-misused-result",
      "no-nested-result",
      "no-commit-on-error",
    ]);
    expect(added("strict")).toEqual(["typed-errors", "preserve-cause", "prefer-and-then", "no-needless-result"]);
    expect(added("migration")).toEqual(["prefer-result"]);
    expect(enabled({ preset: "migration" })["no-ok-null"]).toEqual(["error", { allowDeclared: true, allowUnit: true }]);
  });

  it("keep their options when only a severity is given", () => {
    const rules = enabled({ preset: "strict", rules: { "resultwise/no-floating-result": 1, "no-ok-null": "off" } });
    expect(rules["no-floating-result"]).toEqual(["warn", { everyPath: true }]);
    expect(rules).not.toHaveProperty("no-ok-null");
  });

  it.each([
    ["src/cart.test.ts", false],
    ["src/__tests__/cart.tsx", false],
    ["src/latest.ts", true],
    ["src/test.ts", true],
  ])("check unwraps in %s: %s", (path, checked) => {
    expect("no-unchecked-unwrap" in enabled({}, path)).toBe(checked);
  });
});

it.each([
  [{ preset: "all" }, 'unknown preset "all"'],
  [{ rule: {} }, 'unknown option "rule"'],
  [{ rules: { "no-such": "error" } }, 'unknown rule "no-such"'],
  [{ rules: { "no-ok-null": "on" } }, 'is set to "on"'],
  [{ rules: { "no-ok-null": ["warn", { allowAll: true }] } }, 'unknown option "allowAll"'],
  [{ rules: { "no-ok-null": ["warn", { allowDeclared: "yes" }] } }, "must be true or false"],
  [{ diagnostics: 0 }, "must be true or false"],
  [{ results: {} }, "must be an array"],
  [{ results: [{ module: "./either" }] }, 'results[0] needs "type"'],
  [{ results: [{ module: "a", type: "A", operations: { fold: "reduce" } }] }, 'unknown role "reduce"'],
  [{ throwing: [{ name: "" }] }, 'throwing[0] needs "name"'],
])("refuses %j, and says why", (entry, cause) => {
  expect(() => parseConfig(entry, "The entry")).toThrow(SetupError);
  expect(() => parseConfig(entry, "The entry")).toThrow(cause);
});

import { describe, expect, it } from "vitest";
import { testMarkedFiles } from "../../support/marked.ts";

const header = `import { load } from "./load.ts";`;
const files = (count, name, code) =>
  Array.from({ length: count }, (_, index) => [name.replace("#", index), `${header}\n${code}`]);

describe("a project that unwraps as a rule", () => {
  const lint = testMarkedFiles(
    Object.fromEntries([
      ["load.ts", `import type { Result } from "resultwise"; export declare function load(): Result<1, Error>;`],
      ...files(20, "usual#.ts", "export const value = load().unwrap();"),
      ...files(10, "rare#.ts", `export const value = load().expect("1"); // no-unchecked-unwrap`),
      ...files(10, "rare#.test.ts", `export const value = load().expect("1");`),
      ...files(1, "held.ts", "const held = load();\nheld.unwrap(); // no-unchecked-unwrap"),
    ]),
  );

  it("is still told under strict", () => {
    expect(lint("usual0.ts", { preset: "strict" }).map(({ rule }) => rule)).toEqual(["no-unchecked-unwrap"]);
  });
});

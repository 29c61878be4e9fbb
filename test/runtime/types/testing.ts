import type { None, Option, Result } from "resultwise";
import { assertErr, assertNone, assertOk, assertSome } from "resultwise/testing";
import { exactly } from "./exactly.js";

export function narrows(a: Result<number, "a">, b: Result<number, "a">, c: Option<number>, d: Option<number>) {
  assertOk(a);
  exactly<number>()(a.value);
  assertErr(b);
  exactly<"a">()(b.error);
  assertSome(c);
  exactly<number>()(c.value);
  assertNone(d);
  exactly<None>()(d);
}

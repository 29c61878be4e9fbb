import { type NotFoundError, ok, type Option, type PlainResult, Result, type ValidationError } from "resultwise";
import type { Branded } from "resultwise/validate";
import { exactly } from "./exactly.js";

type Json = string | number | null | Json[] | { [key: string]: Json };
interface User {
  id: Branded<string, "Id">;
  born: Date;
  nickname: Option<string>;
  visits: Map<string, Result<number, "lost">>;
  place: [number, string];
  friends: readonly User[];
  settings: Json;
}
declare const found: Result<User, NotFoundError | ValidationError | "busy">;

export const plain = Result.toPlain(found);
exactly<PlainResult<User, NotFoundError | ValidationError | "busy">>()(plain);
exactly<typeof found>()(Result.fromPlain(plain));
exactly<Result<void, never>>()(Result.fromPlain(Result.toPlain(ok())));
export const roundTrip = <T, E>(result: Result<T, E>): Result<T, E> => Result.fromPlain(Result.toPlain(result));

if (plain.ok) {
  const { id, born, nickname, visits, place, friends, settings } = plain.value;
  exactly<User["id"]>()(id);
  exactly<Date>()(born);
  exactly<[number, string]>()(place);
  exactly<Date | undefined>()(friends.at(0)?.born);
  settings satisfies Json;
  if (nickname.some) exactly<string>()(nickname.value);
  // @ts-expect-error A plain Option has no methods.
  nickname.unwrap();
  // @ts-expect-error Nor has a plain Result.
  visits.get("a")?.unwrap();
} else if (plain.error !== "busy") {
  exactly<"NotFoundError" | "ValidationError">()(plain.error._tag);
  if (plain.error._tag === "ValidationError") exactly<string | undefined>()(plain.error.issues.at(0)?.message);
  // @ts-expect-error The stack stays behind.
  void plain.error.stack;
}
// @ts-expect-error Await it first.
Result.toPlain(found.toAsync());

// An action that returns in several places.
declare function either(): PlainResult<number, never> | PlainResult<never, "a"> | PlainResult<never, NotFoundError>;
exactly<Result<number, "a" | NotFoundError>>()(Result.fromPlain(either()));

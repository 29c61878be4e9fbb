/**
 * Before:  err("late"), where the library widens it to `string`
 * After:   err("late" as const)
 */
import { is, type ts } from "../../compiler/syntax.ts";
import { type Fix, insert } from "../../edits/edit.ts";
import { isTypeScript } from "../../syntax/file-kind.ts";

export function keepLiteral(payload: ts.Expression): Fix | undefined {
  if (!is(payload, "StringLiteral") || !isTypeScript(payload.getSourceFile())) return undefined;
  return {
    id: "keep-literal",
    title: "Keep the literal type with `as const`",
    edits: [insert(payload.end, " as const")],
  };
}

/** `eslint-disable` comments, read as ESLint reads them, so that every host is silenced by the same comment. */
import { commentsOf } from "../compiler/comments.ts";
import type { ts } from "../compiler/syntax.ts";
import type { Finding } from "./run-rule.ts";

interface Directive {
  readonly action: "disable" | "enable" | "disable-line" | "disable-next-line";
  readonly start: number;
  /** The line that a directive for one line covers. */
  readonly line: number;
  /** None means every rule. */
  readonly rules: readonly string[];
}

export function withoutSuppressed<Each extends Pick<Finding, "rule" | "start">>(
  file: ts.SourceFile,
  findings: readonly Each[],
): readonly Each[] {
  if (findings.length === 0 || !file.text.includes("eslint-disable")) return findings;
  const directives = directivesIn(file);
  return findings.filter(({ rule, start }) => {
    const { line } = file.getLineAndCharacterOfPosition(start);
    const own = directives.filter(({ rules }) => rules.length === 0 || rules.includes(`resultwise/${rule}`));
    if (own.some((each) => each.action.endsWith("line") && each.line === line)) return false;
    return own.findLast((each) => !each.action.endsWith("line") && each.start <= start)?.action !== "disable";
  });
}

function directivesIn(file: ts.SourceFile): Directive[] {
  return commentsOf(file).flatMap(({ start, end }) => {
    const isBlock = file.text[start + 1] === "*";
    const [body = ""] = file.text.slice(start + 2, isBlock ? end - 2 : end).split(/\s-{2,}\s/);
    const [, name, list = ""] =
      /^\s*eslint-(disable-next-line|disable-line|disable|enable)(?:\s([^]*))?$/.exec(body) ?? [];
    const action = name as Directive["action"] | undefined;
    if (!action || (!isBlock && !action.endsWith("line"))) return [];
    const line = file.getLineAndCharacterOfPosition(end).line + (action === "disable-next-line" ? 1 : 0);
    const rules = list
      .split(",")
      .map((rule) => rule.trim().replace(/^(["'])(.*)\1$/, "$2"))
      .filter(Boolean);
    return [{ action, start, line, rules }];
  });
}

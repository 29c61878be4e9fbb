/** The linters' comments, read as they read them, so that every host is silenced by the same comment. */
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

interface Comment {
  readonly start: number;
  readonly end: number;
  readonly isBlock: boolean;
  /** Without the delimiters, and without the reason that follows `--`. */
  readonly body: string;
}

export function withoutSuppressed<Each extends Pick<Finding, "rule" | "start">>(
  file: ts.SourceFile,
  findings: readonly Each[],
): readonly Each[] {
  if (findings.length === 0 || !/(es|ox)lint-disable|\/\*\s*eslint\s/.test(file.text)) return findings;
  const comments = commentsOf(file).map(({ start, end }): Comment => {
    const isBlock = file.text[start + 1] === "*";
    const [body = ""] = file.text.slice(start + 2, isBlock ? end - 2 : end).split(/\s-{2,}\s/);
    return { start, end, isBlock, body: body.trim() };
  });
  const directives = comments.flatMap((comment) => directiveIn(file, comment) ?? []);
  const severities = comments.flatMap(severitiesIn);
  return findings.filter(({ rule, start }) => {
    const name = `resultwise/${rule}`;
    // ESLint obeys the first comment that configures a rule, wherever in the file it is.
    if (severities.find((each) => each.name === name)?.isOff) return false;
    const { line } = file.getLineAndCharacterOfPosition(start);
    const own = directives.filter(({ rules }) => rules.length === 0 || rules.includes(name));
    if (own.some((each) => each.action.endsWith("line") && each.line === line)) return false;
    return own.findLast((each) => !each.action.endsWith("line") && each.start <= start)?.action !== "disable";
  });
}

/** `// eslint-disable-next-line resultwise/no-ok-null` */
function directiveIn(file: ts.SourceFile, { start, end, isBlock, body }: Comment): Directive | undefined {
  const [, linter, name, list = ""] =
    /^(eslint|oxlint)-(disable-next-line|disable-line|disable|enable)(?:\s([^]*))?$/.exec(body) ?? [];
  const action = name as Directive["action"] | undefined;
  if (!action || (linter === "eslint" && !isBlock && !action.endsWith("line"))) return undefined;
  const line = file.getLineAndCharacterOfPosition(end).line + (action === "disable-next-line" ? 1 : 0);
  const rules = list
    .split(",")
    .map((rule) => rule.trim().replace(/^(["'])(.*)\1$/, "$2"))
    .filter(Boolean);
  return { action, start, line, rules };
}

/** A rule's name and severity, each with or without quotes. The severity may open a list, before the options. */
const ruleSetting =
  /(?<=^|[\s,{])(["']?)(resultwise\/[\w-]+)\1\s*:\s*(?:\[\s*)?(["']?)(off|warn|error|[012])\3(?=$|[\s,\]}])/g;

/** `eslint resultwise/no-ok-null: off, curly: ["error", "all"]`, in a block comment. */
function severitiesIn({ isBlock, body }: Comment): { name: string | undefined; isOff: boolean }[] {
  if (!isBlock || !/^eslint\s/.test(body)) return [];
  return [...body.matchAll(ruleSetting)].map(([, , name, , level]) => ({
    name,
    isOff: level === "off" || level === "0",
  }));
}

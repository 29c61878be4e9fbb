import { describeIssue } from "../errors/format.ts";
import { type Issue, ValidationError } from "../errors/ready-made.ts";
import type { SchemaIssue } from "./schema.ts";

/** Keeps the message, path and code. A library's own issue also holds the input, which may be a secret. */
export function toIssue(issue: SchemaIssue): Issue {
  const path = Array.from(issue.path ?? [], (segment) => {
    const key = typeof segment === "object" && segment !== null ? segment.key : segment;
    return typeof key === "number" ? key : String(key);
  });
  const { code, input, data = input } = issue as { code?: unknown; input?: unknown; data?: unknown };
  return { path, message: withoutSecret(issue.message, path, data), ...(typeof code === "string" && { code }) };
}

const longestText = 500;

const credential = /authorization|cookie|credential|passw|passphrase|secret|token|api.?key/i;

/** A shorter input would match parts of ordinary words. */
const shortestSecret = 4;

/** Some libraries quote the input in a message, which then goes to the client and to the log. */
function withoutSecret(message: string, path: Issue["path"], input: unknown): string {
  // One long key can be in the path of every issue, so it is not searched each time.
  const namesSecret = (key: string | number) => String(key).length > longestText || credential.test(String(key));
  if (!path.some(namesSecret) && !credential.test(message)) return message;
  const text = typeof input === "string" || typeof input === "number" ? String(input) : "";
  return (text.length >= shortestSecret ? message.replaceAll(text, "[hidden]") : message).replace(
    /\b(received|was) ["{[].*/is,
    (quoted, verb: string) => `${verb} [hidden]${quoted.endsWith(")") ? ")" : ""}`,
  );
}

/** An error whose message gives the first issue, and counts the rest. */
export function invalid(issues: readonly Issue[], total = issues.length): ValidationError {
  const first = issues[0] ? clipped(describeIssue(issues[0])) : "Invalid input";
  return new ValidationError(total > 1 ? `${first} (and ${total - 1} more)` : first, { issues });
}

/** A path or a message can quote input of any length. */
export const clipped = (text: string): string => (text.length > longestText ? `${text.slice(0, longestText)}…` : text);

import type { Fix } from "../edits/edit.ts";
import type { Finding } from "./run-rule.ts";

/** A finding's fixes, or none where building them fails: the finding itself still holds. */
export function fixesOf(finding: Finding): Fix[] {
  try {
    return finding.fixes();
  } catch {
    return [];
  }
}

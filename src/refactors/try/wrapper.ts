/** Which of a library's forms runs a try block. */
import type { Context } from "../../analysis/results/analysis.ts";
import type { Template } from "../../analysis/results/libraries/library.ts";
import { memoize } from "../../compiler/memoize.ts";
import { isInstalled } from "../../edits/installed.ts";
import type { Writer } from "../../edits/writer.ts";

const known = memoize<Writer, Map<boolean, Template | undefined>>(() => new Map());

export function wrapperFor(context: Context, writer: Writer, async: boolean): Template | undefined {
  const forms: readonly Template[] = async ? ["tryAsync", "tryAsyncFallback"] : ["try"];
  const isUsable = (form: Template): boolean => writer.can(form) && isInstalled(context, writer.library, form);
  if (!known(writer).has(async)) known(writer).set(async, forms.find(isUsable));
  return known(writer).get(async);
}

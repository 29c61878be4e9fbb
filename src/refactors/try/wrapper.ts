/** Which of a library's forms runs a try block. */
import type { Context } from "../../analysis/analysis.ts";
import type { Template } from "../../analysis/libraries/library.ts";
import { isInstalled } from "../../edits/installed.ts";
import type { Writer } from "../../edits/writer.ts";

export function wrapperFor(context: Context, writer: Writer, async: boolean): Template | undefined {
  const forms: readonly Template[] = async ? ["tryAsync", "tryAsyncFallback"] : ["try"];
  return forms.find((form) => writer.can(form) && isInstalled(context, writer.library, form));
}

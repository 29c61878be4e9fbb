/** Code actions. The edits of a refactor or a fix-all are costly, so they are built when the user has chosen. */
import * as lsp from "vscode-languageserver";
import type { Range } from "../compiler/syntax.ts";
import type { Edit } from "../edits/edit.ts";
import { squiggleOf } from "../engine/editor/diagnostics.ts";
import { autofixKey, fixAll } from "../engine/editor/fix-all.ts";
import { type QuickFix, quickFixesAt } from "../engine/editor/quick-fixes.ts";
import { applyRefactor, holdsKind, type Outcome, refactorKind, refactorsAt } from "../engine/editor/refactors.ts";
import type { Buffers } from "./buffers.ts";
import { toDiagnostic } from "./diagnostics.ts";
import type { Turn } from "./session.ts";

const autofixKind = "source.fixAll.resultwise";
export const actionKinds = [lsp.CodeActionKind.QuickFix, lsp.CodeActionKind.RefactorRewrite, autofixKind];

/** What an action without its edit carries, to the client and back. */
export type Deferred = { readonly uri: string; readonly version: number | null } & (
  { readonly fixAll: string } | { readonly refactor: string; readonly selection: Range }
);

type Action = Omit<lsp.CodeAction, "data"> & { readonly data?: Deferred };

export class Actions {
  constructor(
    private readonly buffers: Buffers,
    private readonly client: lsp.ClientCapabilities,
  ) {}

  async list(turn: Turn, { range, context }: lsp.CodeActionParams): Promise<lsp.CodeAction[]> {
    const { view, buffer } = turn;
    const { uri, version } = buffer;
    const selection = buffer.offsetsOf(range);
    const only = context.only?.length ? context.only : undefined;
    const asked = (kind: string): boolean => only?.some((each) => holdsKind(each, kind)) ?? false;
    const actions: Action[] = [];
    const { dataSupport, resolveSupport, disabledSupport } = this.client.textDocument?.codeAction ?? {};

    const menu = !only || asked(lsp.CodeActionKind.QuickFix) ? quickFixesAt(view, selection) : undefined;
    const { fixes = [], disables = [] } = menu ?? {};
    actions.push(...fixes.map((fix) => this.#quickFix(turn, fix)));
    for (const [key, title] of new Map(fixes.flatMap(({ all }) => (all ? [[all.key, all.title]] : [])))) {
      actions.push({ title, kind: lsp.CodeActionKind.QuickFix, data: { uri, version, fixAll: key } });
    }
    actions.push(...disables.map((fix) => this.#quickFix(turn, fix)));

    const withRefusals = disabledSupport && context.triggerKind !== lsp.CodeActionTriggerKind.Automatic;
    for (const { name, title, refusal } of refactorsAt(view, selection, { only, withRefusals })) {
      const kind = refactorKind(name);
      if (refusal === undefined) actions.push({ title, kind, data: { uri, version, refactor: name, selection } });
      else actions.push({ title, kind, disabled: { reason: refusal } });
    }
    if (asked(autofixKind)) {
      const title = "Apply resultwise's safe fixes";
      actions.push({ title, kind: autofixKind, data: { uri, version, fixAll: autofixKey } });
    }
    return dataSupport && resolveSupport?.properties.includes("edit") ? actions : this.#resolveAll(turn, actions);
  }

  async resolve(turn: Turn, action: lsp.CodeAction): Promise<lsp.CodeAction> {
    const deferred = action.data as Deferred;
    if (deferred.version !== turn.buffer.version) {
      throw new lsp.ResponseError(lsp.LSPErrorCodes.ContentModified, "The text has changed since this was offered.");
    }
    const outcome = await outcomeOf(turn, deferred);
    if ("refusal" in outcome) throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, outcome.refusal);
    return { ...action, edit: this.#edit(turn, outcome.changes) };
  }

  #quickFix(turn: Turn, { title, edits, finding, isPreferred }: QuickFix): Action {
    const { view, buffer } = turn;
    return {
      title,
      kind: lsp.CodeActionKind.QuickFix,
      diagnostics: [toDiagnostic(this.buffers, buffer, squiggleOf(view, finding))],
      isPreferred,
      edit: this.#edit(turn, new Map([[view.file.fileName, edits]])),
    };
  }

  /** For a client that cannot come back for an edit. */
  async #resolveAll(turn: Turn, actions: readonly Action[]): Promise<lsp.CodeAction[]> {
    const resolved: lsp.CodeAction[] = [];
    for (const { data, ...action } of actions) {
      const outcome = data && (await outcomeOf(turn, data));
      if (!outcome) resolved.push(action);
      else if ("changes" in outcome) resolved.push({ ...action, edit: this.#edit(turn, outcome.changes) });
    }
    return resolved;
  }

  #edit({ view, buffer: current }: Turn, changes: ReadonlyMap<string, readonly Edit[]>): lsp.WorkspaceEdit {
    const documentChanges = [...changes].map(([path, edits]) => {
      const buffer = this.buffers.seenFrom(current, path, view.program.file(path)?.text ?? "");
      return {
        textDocument: { uri: buffer.uri, version: buffer.version },
        edits: edits.map((edit) => ({ range: buffer.rangeOf(edit), newText: edit.text })),
      };
    });
    // With versions, an editor refuses an edit for a text that has changed since.
    if (this.client.workspace?.workspaceEdit?.documentChanges) return { documentChanges };
    return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
  }
}

async function outcomeOf({ view, pause }: Turn, deferred: Deferred): Promise<Outcome> {
  if ("refactor" in deferred) return applyRefactor(view, deferred.selection, deferred.refactor);
  const steps = fixAll(view, deferred.fixAll);
  try {
    let step = steps.next();
    for (; !step.done; step = steps.next()) await pause();
    return { changes: new Map([[view.file.fileName, step.value]]) };
  } finally {
    steps.return([]);
  }
}

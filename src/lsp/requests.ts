/** The questions that an editor asks about an open file. */
import * as lsp from "vscode-languageserver";
import { asMarkdown, hoverAt } from "../engine/editor/hover.ts";
import { inlayHintsIn } from "../engine/editor/inlay-hints.ts";
import { Actions, type Deferred } from "./actions.ts";
import type { Settings } from "./protocol.ts";
import type { Session } from "./session.ts";

/** What the editor has said about itself so far. */
export interface Client {
  capabilities: lsp.ClientCapabilities;
  settings: Settings;
}

export function answerRequests(connection: lsp.Connection, session: Session, client: Client): void {
  const actions = (): Actions => new Actions(session.buffers, client.capabilities);

  connection.onCodeAction(async (request, token) => {
    const offered = await session.run(request.textDocument.uri, {
      name: "find code actions",
      token,
      run: (turn) => actions().list(turn, request),
    });
    return offered ?? [];
  });

  connection.onCodeActionResolve(async (action, token) => {
    const uri = (action.data as Deferred | undefined)?.uri;
    if (action.edit || uri === undefined) return action;
    const resolved = await session.run(uri, {
      name: `build "${action.title}"`,
      token,
      run: (turn) => actions().resolve(turn, action),
    });
    if (resolved?.edit) return resolved;
    throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, `"${action.title}" does not apply here.`);
  });

  connection.onHover(async ({ textDocument, position }, token) => {
    const line = await session.run(textDocument.uri, {
      name: "answer a hover",
      token,
      run: ({ view, buffer }) => hoverAt(view, buffer.offsetAt(position)),
    });
    if (!line) return null;
    return client.capabilities.textDocument?.hover?.contentFormat?.includes(lsp.MarkupKind.Markdown)
      ? { contents: { kind: lsp.MarkupKind.Markdown, value: asMarkdown(line) } }
      : { contents: { kind: lsp.MarkupKind.PlainText, value: line } };
  });

  connection.languages.inlayHint.on(async ({ textDocument, range }, token) => {
    const hints = await session.run(textDocument.uri, {
      name: "find inlay hints",
      token,
      run({ view, buffer }) {
        if (client.settings.inlayHints !== true && !view.config.inlayHints) return [];
        return inlayHintsIn(view, buffer.offsetsOf(range)).map(({ position, label, tooltip }) => ({
          position: buffer.rangeOf({ start: position, end: position }).start,
          label,
          tooltip,
          paddingLeft: true,
        }));
      },
    });
    return hints ?? [];
  });
}

import { setImmediate } from "node:timers/promises";
import { type CancellationToken, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import { SetupError } from "../compiler/setup-error.ts";
import { type Host, logFault } from "../engine/editor/view.ts";
import type { Buffers, EditorBuffer } from "./buffers.ts";
import { Projects, type ProjectView } from "./projects.ts";

/** A piece of work on one open file. */
export interface Turn {
  readonly view: ProjectView;
  readonly buffer: EditorBuffer;
  /** Lets waiting messages in, and throws if one of them cancels the work or changes a text. */
  readonly pause: () => Promise<void>;
}

export interface Task<Answer> {
  /** For the log: "Could not …". */
  readonly name: string;
  readonly token?: CancellationToken;
  run(turn: Turn): Answer | Promise<Answer>;
  /** The answer for a file that is in no project, or whose project cannot be loaded for the given reason. */
  without?(buffer: EditorBuffer, reason?: string): Answer;
}

/** Runs tasks one at a time, since bringing a project up to date ends the program that an earlier task was given. */
export class Session {
  readonly #host: Host;
  readonly #projects: Projects;
  #last: Promise<unknown> = Promise.resolve();

  constructor(
    readonly buffers: Buffers,
    log: (message: string) => void,
    onReload: () => void,
  ) {
    // A cancellation is a message, which cannot arrive while a rule runs. It is seen at a pause.
    this.#host = { log, throwIfCancelled() {} };
    this.#projects = new Projects(this.#host, onReload);
  }

  /** Gives nothing after a fault, which is logged. Rejects with a `ResponseError` when the task is not to finish. */
  run<Answer>(uri: string, task: Task<Answer>): Promise<Answer | undefined> {
    const buffer = this.buffers.get(uri);
    if (!buffer) return Promise.resolve(undefined);
    return this.#enqueue(`${task.name} in ${uri}`, async () => {
      await letMessagesIn(task.token, () => this.buffers.get(uri) !== buffer);
      // From here on, the work rests on the text of every file.
      const { revision } = this.buffers;
      const pause = (): Promise<void> => letMessagesIn(task.token, () => this.buffers.revision !== revision);
      try {
        const view = await this.#projects.viewOf(buffer.paths, this.buffers.texts(buffer));
        await pause();
        if (view) return await task.run({ view, buffer, pause });
        this.#host.log(`No tsconfig.json or jsconfig.json includes ${buffer.paths.at(-1)}, so it is not checked.`);
        return task.without?.(buffer);
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        this.#host.log(error.message);
        return task.without?.(buffer, error.message);
      }
    });
  }

  freeUnusedProjects(): void {
    void this.#enqueue("free a project", () =>
      this.#projects.keepFor(this.buffers.all().flatMap(({ paths }) => paths)),
    );
  }

  /** Ends the compilers' processes. */
  close(): void {
    this.#projects.close();
  }

  #enqueue<Answer>(name: string, work: () => Answer | Promise<Answer>): Promise<Answer | undefined> {
    const outcome = this.#last.then(work).catch((error: unknown) => {
      if (error instanceof ResponseError) throw error;
      logFault(this.#host, name, error);
      return undefined;
    });
    this.#last = outcome.catch(() => {});
    return outcome;
  }
}

async function letMessagesIn(token: CancellationToken | undefined, isOutdated: () => boolean): Promise<void> {
  // One turn of the event loop reads the input, and the connection hands on one message in each of the next.
  for (let turn = 0; turn < 4; turn++) await setImmediate();
  if (token?.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "Cancelled.");
  if (isOutdated()) throw new ResponseError(LSPErrorCodes.ContentModified, "The text has changed.");
}

import { classicProgram, type ClassicTypeScript } from "../compiler/classic.ts";
import { assertKnownVersion } from "../compiler/load.ts";
import type { ts } from "../compiler/syntax.ts";
import { isPluginEntry, parseConfig, pluginName } from "../engine/config.ts";
import { type Setup, setupFrom } from "../engine/editor/setup.ts";
import { attempt, type Host, type View } from "../engine/editor/view.ts";
import { isScriptPath } from "../syntax/file-kind.ts";
import { switchedTo } from "./switch.ts";

/** The plugin's state for one of tsserver's projects. */
export class PluginProject {
  #setup?: Setup;
  #isGlobal = false;
  readonly #log = (message: string): void => this.info.project.projectService.logger.info(`resultwise: ${message}`);

  constructor(
    private readonly typescript: ClassicTypeScript,
    private readonly info: ts.server.PluginCreateInfo,
  ) {}

  isSupported(): boolean {
    try {
      assertKnownVersion(this.typescript.version);
      return true;
    } catch (error) {
      this.#log(`The plugin is off. ${(error as Error).message}`);
      return false;
    }
  }

  configure(entry: unknown): void {
    const where = `The ${pluginName} entry in ${this.info.project.getProjectName()}`;
    const position = switchedTo(entry);
    const written = position ? (this.#listedEntry() ?? {}) : entry;
    this.#setup = position === "off" ? undefined : setupFrom(() => parseConfig(written, where), this.#log);
    this.#isGlobal = !this.#listedEntry();
  }

  refreshDiagnostics(): void {
    this.info.project.refreshDiagnostics();
  }

  /** Our part of an answer. Nothing for a file that is not ours to judge, or after a fault, which is logged. */
  ask<Answer>(path: string, task: string, work: (view: View) => Answer): Answer | undefined {
    const host = { log: this.#log, throwIfCancelled: this.#cancellation() };
    return attempt(host, `${task} in ${path}`, () => {
      const view = this.#viewOf(path, host);
      return view && work(view);
    });
  }

  #cancellation(): () => void {
    const token = this.info.languageServiceHost.getCancellationToken?.();
    // The token looks at its pipe every 20 ms and says no in between, so a yes must be remembered.
    let cancelled = false;
    return () => {
      cancelled ||= token?.isCancellationRequested() ?? false;
      // eslint-disable-next-line @typescript-eslint/only-throw-error -- tsserver knows a cancellation by this class.
      if (cancelled) throw new this.typescript.OperationCanceledException();
    };
  }

  #viewOf(path: string, host: Host): View | undefined {
    // tsserver never unloads a plugin, even when its entry is taken out of the tsconfig.
    if (!this.#setup || !(this.#isGlobal || this.#listedEntry())) return undefined;
    // The positions in a Vue or Svelte file are another plugin's to translate.
    if (!isScriptPath(path)) return undefined;
    const built = this.info.languageService.getProgram();
    const file = built?.getSourceFile(path);
    if (!built || !file || (path.includes("/node_modules/") && !built.getRootFileNames().includes(path)))
      return undefined;
    return { ...this.#setup, program: classicProgram(this.typescript, built), file, host };
  }

  #listedEntry(): unknown {
    const { plugins } = this.info.project.getCompilerOptions();
    return Array.isArray(plugins) ? (plugins as unknown[]).find(isPluginEntry) : undefined;
  }
}

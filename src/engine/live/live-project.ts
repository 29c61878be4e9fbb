import { dirname } from "node:path";
import type { Compiler, Program, Texts, Tsconfig } from "../../compiler/program.ts";
import { configOf } from "../config.ts";
import { type Setup, setupFrom } from "../editor/setup.ts";
import { readSource } from "../source-text.ts";
import { DiskState } from "./disk-state.ts";

export interface Opening {
  readonly buffers: Texts;
  /** They lead imports of workspace packages that are not built to their sources, as in `check`. */
  readonly manifests: Texts;
  readonly log: (message: string) => void;
  /** The same project before the disk changed. */
  readonly previous: LiveProject | undefined;
}

/** One tsconfig's program, kept up with the editor's buffers and with the disk. */
export class LiveProject {
  readonly setup: Setup;
  readonly manifests: Texts;
  readonly #disk = new DiskState();
  #program: Program;
  #buffers: Texts;

  constructor(
    readonly compiler: Compiler,
    readonly tsconfig: Tsconfig,
    { buffers, manifests, log, previous }: Opening,
  ) {
    this.setup = setupFrom(() => configOf(tsconfig), log);
    this.#buffers = buffers;
    this.manifests = manifests;
    const texts = new Map([...manifests, ...buffers]);
    this.#program = compiler.open(tsconfig.path, { texts, previous: previous && previous.#program });
    this.#disk.coverPackages([...manifests.keys()]);
    this.#disk.cover(this.#program, [...this.#program.configFiles(), ...tsconfig.references]);
  }

  /** Whether more has changed than the text of files that the program holds, so that it must be opened anew. */
  isStale(buffers: Texts): boolean {
    const opened = [...buffers.keys()].filter((path) => !this.#buffers.has(path));
    const closed = [...this.#buffers].filter(([path]) => !buffers.has(path));
    return (
      opened.some((path) => this.surrounds(path) && !this.#program.file(path)) ||
      closed.some(([path, text]) => textOnDisk(path) !== text) ||
      this.#disk.hasChanged(buffers)
    );
  }

  /** The program with these buffers. It replaces the one that was given before. */
  programWith(buffers: Texts): Program {
    const old = this.#program;
    const differs = ([path, text]: [string, string]): boolean =>
      text !== this.#buffers.get(path) && text !== (old.file(path)?.text ?? text);
    // A buffer that the program does not hold may come to be imported, so all are passed.
    if ([...buffers].some(differs)) {
      this.#program = old.withTexts(new Map([...this.manifests, ...buffers]));
      old.dispose();
      this.#disk.cover(this.#program, []);
    }
    this.#buffers = buffers;
    return this.#program;
  }

  surrounds(path: string): boolean {
    return surrounds(this.tsconfig, path);
  }

  dispose(): void {
    this.#program.dispose();
  }
}

/** Whether the file lies under the tsconfig's folder. */
export function surrounds(tsconfig: Tsconfig, path: string): boolean {
  return path.startsWith(dirname(tsconfig.path).replace(/\/?$/, "/"));
}

function textOnDisk(path: string): string | undefined {
  try {
    return readSource(path).text;
  } catch {
    // A buffer that was never saved.
    return undefined;
  }
}

/** The cache's folder: one file a project, which is a checksum and then JSON. What cannot be used is as if absent. */
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { version } from "../../../../package.json";
import { replaceFile } from "../../../engine/source-text.ts";
import { digest } from "./disk.ts";

export class Store<Entry> {
  readonly #build = buildId();

  constructor(private readonly folder: string) {
    try {
      // Now, since a compiler notices a node_modules that appears while it runs.
      mkdirSync(folder, { recursive: true });
    } catch {
      // `write` will say why.
    }
  }

  /** `name` chooses the file, and `key` must be the one that it was written with. */
  read(name: string, key: string): Entry | undefined {
    try {
      const stored = readFileSync(this.#pathOf(name), "utf8");
      const json = stored.slice(stored.indexOf("\n") + 1);
      return stored.startsWith(this.#checksum(key, json)) ? (JSON.parse(json) as Entry) : undefined;
    } catch {
      return undefined;
    }
  }

  /** Of two runs at once, one's whole file stays. Returns the reason where it could not be written. */
  write(name: string, key: string, entry: Entry): string | undefined {
    const json = JSON.stringify(entry);
    try {
      replaceFile(this.#pathOf(name), this.#checksum(key, json) + json);
      return undefined;
    } catch (error) {
      const { code } = ((error as Error).cause ?? error) as NodeJS.ErrnoException;
      return `The cache was not saved in ${this.folder} (${code}). Name another folder with --cache-location.`;
    }
  }

  #pathOf(name: string): string {
    return join(this.folder, `${Buffer.from(digest(name), "base64url").toString("hex")}.cache`);
  }

  #checksum(key: string, json: string): string {
    return `${digest([this.#build, key, json].join("\n"))}\n`;
  }
}

/** Two builds from git have one version, so the code itself is part of it. */
function buildId(): string {
  const folder = dirname(fileURLToPath(import.meta.url));
  const scripts = readdirSync(folder).filter((name) => /\.[cm]js$/.test(name));
  return [version, ...scripts.sort().map((name) => digest(readFileSync(join(folder, name))))].join();
}

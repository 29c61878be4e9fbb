/** Frameworks that write tsconfig files. */
export interface Generator {
  readonly folder: string;
  /** What writes the folder. */
  readonly command: string;
  /** Where compiler options go instead. */
  readonly place: string;
}

const generators: readonly Generator[] = [
  { folder: ".nuxt", command: "nuxt prepare", place: "typescript.tsConfig.compilerOptions in nuxt.config.ts" },
  { folder: ".svelte-kit", command: "svelte-kit sync", place: "compilerOptions in the tsconfig.json that extends it" },
];

/** By a path, or by a message that holds one. */
export function generatorOf(path: string): Generator | undefined {
  return generators.find(({ folder }) => path.includes(`/${folder}/`));
}

/** The entry points that export the types which another one's signatures use. */
const usesTypesOf: Readonly<Record<string, readonly string[]>> = {
  flow: ["index"],
  validate: ["index"],
  http: ["index", "validate"],
  testing: ["index"],
};

/**
 * The banner of a runtime entry point's declarations: an import of each entry point that it builds on. The compiler can
 * name a type in a user's declarations only through a module of the program, and the user may have imported just one.
 */
export function nameableTypes({ fileName }: { fileName: string }): string {
  const [, entry = "", format] = /^(\w+)\.d\.([cm])ts$/.exec(fileName) ?? [];
  return (usesTypesOf[entry] ?? []).map((name) => `import "./${name}.${format}js";`).join("\n");
}

/** One proof for each name, which stands where the code has `_`. */
export function each(names, code) {
  return names.split(" ").map((name) => code.replace("_", name));
}

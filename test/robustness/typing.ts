import fc from "fast-check";

const typed = [
  ...`( ) { } [ ] < > , ; . ?. ... = => ! ? : && || ?? * " ' \` \${ /* // # @ \\ é 😀`.split(" "),
  ...`await async yield yield* return throw new const let function class try catch finally if else switch case default`
    .split(" ")
    .map((word) => ` ${word} `),
  ...`ok( err( .map( .mapErr( .andThen( .match({ .unwrap() .value .error .ok Result.try( Result.gen(`.split(" "),
  "\n",
  "\r\n",
];

/** What a few keystrokes do at one position of a text. */
const keystrokes = {
  "stops there": (text, at) => text.slice(0, at),
  "has not finished the line": (text, at) => text.slice(0, at) + text.slice(at).replace(/.*/, ""),
  deletes: (text, at, length) => text.slice(0, at) + text.slice(at + length),
  "deletes a word": (text, at) => text.slice(0, at) + text.slice(at).replace(/\w+/, ""),
  "deletes a bracket": (text, at) => text.slice(0, at) + text.slice(at).replace(/[(){}<>]/, ""),
  "empties a list": (text, at) => text.slice(0, at) + text.slice(at).replace(/\([^()]+\)/, "()"),
  "pastes twice": (text, at, length) => text.slice(0, at + length) + text.slice(at),
  types: (text, at, _, token) => text.slice(0, at) + token + text.slice(at),
};

const edit = fc.record({
  keystroke: fc.constantFrom(...Object.values(keystrokes)),
  place: fc.noBias(fc.nat(9999)),
  length: fc.integer({ min: 1, max: 40 }),
  token: fc.constantFrom(...typed),
});

/** One of some sources after up to three edits, with the places of the edits and a few more as cursor positions. */
export function halfTyped(sources) {
  const places = fc.array(fc.noBias(fc.nat(9999)), { minLength: 3, maxLength: 3 });
  return fc
    .tuple(fc.noBias(fc.constantFrom(...sources)), fc.array(edit, { minLength: 1, maxLength: 3 }), places)
    .map(([source, edits, cursors]) => {
      // Without its imports a file has no Results, and the rules nothing to do.
      const start = source.lastIndexOf('from "') + 1;
      const within = (text, place) => Math.min(text.length, start + Math.floor(((text.length - start) * place) / 1e4));
      const text = edits.reduce(
        (before, { keystroke, place, length, token }) => keystroke(before, within(before, place), length, token),
        source,
      );
      const positions = [...edits.map(({ place }) => place), ...cursors].map((place) => within(text, place));
      return { text: text.toWellFormed(), positions };
    });
}

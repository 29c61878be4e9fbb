/** Remembers the answer for each object, for as long as that object lives. */
export function memoize<Key extends object, Answer>(compute: (key: Key) => Answer): (key: Key) => Answer {
  return remembering(new WeakMap(), compute);
}

/** As `memoize`, for a function that does not outlive its keys. Many weak entries slow the garbage collector down. */
export function tabulate<Key extends object, Answer>(compute: (key: Key) => Answer): (key: Key) => Answer {
  return remembering(new Map(), compute);
}

function remembering<Key extends object, Answer>(
  answers: Pick<Map<Key, Answer>, "get" | "has"> & { set(key: Key, answer: Answer): unknown },
  compute: (key: Key) => Answer,
): (key: Key) => Answer {
  return (key) => {
    const known = answers.get(key);
    if (known !== undefined || answers.has(key)) return known as Answer;
    const answer = compute(key);
    answers.set(key, answer);
    return answer;
  };
}

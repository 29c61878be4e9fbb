import { double, increment, workWith } from "../work.js";

const { check, promised } = workWith(
  (value) => ({ ok: true, value }),
  (error) => ({ ok: false, error }),
);

export async function asyncChain(n) {
  const a = await promised(n);
  if (!a.ok) return 0;
  const b = check(increment(a.value));
  if (!b.ok) return 0;
  const c = check(double(b.value));
  if (!c.ok) return 0;
  const d = check(increment(c.value));
  return d.ok ? double(d.value) : 0;
}

export async function asyncSteps(n) {
  let result = await promised(n);
  if (result.ok) result = await promised(increment(result.value));
  if (result.ok) result = await promised(double(result.value));
  if (result.ok) result = await promised(increment(result.value));
  return result.ok ? double(result.value) : 0;
}

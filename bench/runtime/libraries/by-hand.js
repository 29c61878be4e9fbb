import { checkWith, double, increment } from "../work.js";

const check = checkWith(
  (value) => ({ ok: true, value }),
  (error) => ({ ok: false, error }),
);
const fetched = async (n) => check(n);

export async function asyncChain(n) {
  const a = await fetched(n);
  if (!a.ok) return 0;
  const b = check(increment(a.value));
  if (!b.ok) return 0;
  const c = check(double(b.value));
  if (!c.ok) return 0;
  const d = check(increment(c.value));
  return d.ok ? double(d.value) : 0;
}

export async function asyncSteps(n) {
  let result = await fetched(n);
  if (result.ok) result = await fetched(increment(result.value));
  if (result.ok) result = await fetched(double(result.value));
  if (result.ok) result = await fetched(increment(result.value));
  return result.ok ? double(result.value) : 0;
}

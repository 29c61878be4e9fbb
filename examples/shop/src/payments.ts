import { err, ok, type Result } from "resultwise";

export interface Card {
  readonly number: string;
  readonly expires: Date;
  readonly limit: number;
}

export type PaymentError = { kind: "declined"; limit: number } | { kind: "expired" } | { kind: "invalid" };

export async function charge(card: Card, cents: number): Promise<Result<{ cents: number }, PaymentError>> {
  if (!/^\d{16}$/.test(card.number)) return err({ kind: "invalid" });
  if (card.expires < new Date()) return err({ kind: "expired" });
  return cents > card.limit ? err({ kind: "declined", limit: card.limit }) : ok({ cents });
}

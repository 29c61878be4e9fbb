import { parseCart, priceOf } from "./cart.js";
import { type Card, charge } from "./payments.js";
import { reserve } from "./stock.js";

export async function checkout(cookie: string, card: Card): Promise<string> {
  const lines = parseCart(cookie).unwrap();
  let total = 0;
  for (const line of lines) {
    reserve(line.sku, line.count);
    total += (priceOf(line).orThrow() ?? 0) * line.count;
  }

  const payment = await charge(card, total);
  if (!payment.ok) {
    switch (payment.error.kind) {
      case "declined":
        return "Your card was declined.";
      case "invalid":
        return "Please check the card's number.";
    }
  }
  return "Thank you for your order!";
}

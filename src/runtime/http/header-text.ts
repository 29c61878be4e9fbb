function percentEncoded(character: string): string {
  const bytes = new TextEncoder().encode(character);
  return Array.from(bytes, (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join("");
}

/** Percent-encodes all but printable ASCII, so that no text can end its header or be refused by a server. */
export const headerText = (text: string): string => text.replace(/[^ -~]/gu, percentEncoded);

/** As {@link headerText}, for a URI, which has no spaces either. */
export const uriText = (text: string): string => headerText(text).replaceAll(" ", "%20");

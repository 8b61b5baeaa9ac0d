/** Controls, line separators, halves of surrogate pairs, what XML forbids, and the marks that reorder text. */
const HARMFUL = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;
const NAMED = new Map([
  ["\n", "\\n"],
  ["\r", "\\r"],
  ["\t", "\\t"],
]);

/** A user's text on one line, with each character that a terminal or a parser would act on spelt out. */
export function harmless(text: string): string {
  return text.replace(HARMFUL, (character) => {
    const code = character.charCodeAt(0);
    const hex = code.toString(16).padStart(2, "0");
    return NAMED.get(character) ?? (code < 0x100 ? `\\x${hex}` : `\\u${hex}`);
  });
}

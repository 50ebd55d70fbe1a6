// A browser optimizes a function only once it has run for a while, and the workers of a page share the result. This
// script keeps the commonest paths busy for about a second: Gröbner bases, arithmetic in a field, and factoring over it.

const LETTERS = ["a", "b", "c", "d", "e"];
const FIELDS = 16;

export function warmUpScript(): string {
  const monomials = LETTERS.flatMap((letter, i) => ["1", ...LETTERS.slice(i)].map((other) => `${letter}*${other}`));
  // Park and Miller's generator, so that every visit does the same work.
  let state = 1;
  const coefficient = (): number => ((state = (state * 48271) % 2147483647) % 5) - 2;
  const quadric = (): string =>
    monomials.map((monomial) => `(${coefficient().toString()})*${monomial} + `).join("") + "1";
  const round = (): string => `field K = Q[${LETTERS.join()}]/<${LETTERS.map(quadric).join()}>
    factor (y + a*b*c - d)*(y + a*d*e - 2*b)`;
  return Array.from({ length: FIELDS }, round).join("\n");
}

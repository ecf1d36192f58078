import { distance } from 'fastest-levenshtein';

/** A name without its letter case, underscores, hyphens and spaces. */
export const folded = (name: string): string => name.toLowerCase().replace(/[\s_\-\u2010-\u2015]/g, '');

/** The known name nearest to a mistyped one, and the number of edits between them. */
function nearestName(name: string, known: readonly string[]): { name: string; edits: number } {
  const typed = folded(name.slice(0, 60));
  // Swapped letters count as one slip, and among equals the name that shares more of its start wins.
  const sorted = (text: string): string => [...text].sort().join('');
  const scored = known.map((candidate) => {
    const plain = folded(candidate);
    const raw = distance(typed, plain);
    const edits = raw === 2 && sorted(typed) === sorted(plain) ? 1 : raw;
    const isStem = Math.min(typed.length, plain.length) >= 3 && (plain.startsWith(typed) || typed.startsWith(plain));
    return {
      name: candidate,
      edits,
      score: (isStem ? Math.min(edits, 1.5) : edits) + (typed[0] === plain[0] ? 0 : 0.1),
    };
  });
  return scored.reduce((best, next) => (next.score < best.score ? next : best));
}

/** The known name that `name` is a slip or a short form of. A wild guess would only mislead. */
export function likelyName(name: string, known: readonly string[]): string | undefined {
  const nearest = nearestName(name, known);
  const [typed, found] = [folded(name), folded(nearest.name)];
  const isStem =
    (Math.min(typed.length, found.length) >= 3 && (found.startsWith(typed) || typed.startsWith(found))) ||
    typed === found + found;
  return isStem || nearest.edits <= (typed.length <= 2 ? 0 : typed.length <= 6 ? 1 : 2) ? nearest.name : undefined;
}

/** The end of a sentence about an unknown name. */
export function suggestion(name: string, known: readonly string[]): string {
  const likely = likelyName(name, known);
  return likely ? `; did you mean ${likely}?` : '.';
}

/**
 * Whether a name that matches `known` but for its case may well mean something else, as E and e do, or Omega and
 * omega. Among names that are all in one case it does not, except for P, which is usually a period.
 */
export function isOtherQuantity(name: string, known: string, company: readonly string[]): boolean {
  if (name.trim()[0] === known[0] || !/^(.|omega.*|theta)$/i.test(known)) return false;
  const all = company.join('');
  return known === 'p' || known.length > 1 || (all !== all.toLowerCase() && all !== all.toUpperCase());
}

/** Like `a, b and c`. */
export const listed = (names: readonly string[]): string => names.join(', ').replace(/, ([^,]*)$/, ' and $1');

/** A user's text in a message: short, on one line, and with nothing that a terminal would act on. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text).replace(/\p{Cc}/gu, '?');
}

import { distance } from 'fastest-levenshtein';

/** A name without its letter case, underscores, hyphens and spaces. */
export const folded = (name: string): string => name.toLowerCase().replace(/[\s_\-\u2010-\u2015]/g, '');

/** The known name nearest to a mistyped one, and the number of edits between them. */
export function nearestName(name: string, known: readonly string[]): { name: string; edits: number } {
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

export const suggestion = (name: string, known: readonly string[]): string =>
  `; did you mean ${nearestName(name, known).name}?`;

/** A user's text in a message: short, on one line, and with nothing that a terminal would act on. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 57)}...` : text).replace(/\p{Cc}/gu, '?');
}

/**
 * A root of f between a and b, where f changes sign, to rounding.
 * Brent's method: R. P. Brent, Algorithms for Minimization without Derivatives (1973), chapter 4.
 */
export function findRoot(f: (x: number) => number, a: number, b: number): number {
  let [previous, fPrevious] = [a, f(a)];
  let [best, fBest] = [b, f(b)];
  let [across, fAcross] = [previous, fPrevious];
  let step = best - previous;
  let stepBefore = step;

  for (let iteration = 0; iteration < 1000; iteration++) {
    if (Math.abs(fAcross) < Math.abs(fBest)) {
      previous = best;
      fPrevious = fBest;
      best = across;
      fBest = fAcross;
      across = previous;
      fAcross = fPrevious;
    }
    const resolution = 0.5 * Number.EPSILON * Math.abs(best) + Number.MIN_VALUE;
    const bisection = (across - best) / 2;
    if (fBest === 0 || Math.abs(bisection) <= resolution) break;

    let guess = ((best - previous) * fBest) / (fPrevious - fBest);
    if (previous !== across) {
      const weight = (fPrevious / (fAcross - fPrevious)) * (fBest / (fAcross - fBest));
      guess = guess * (fAcross / (fAcross - fPrevious)) + (across - best) * weight;
    }
    const fraction = guess / bisection;
    const converging = fraction >= 0 && fraction < 1.5 && Math.abs(guess) < Math.abs(stepBefore) / 2;
    stepBefore = converging ? step : bisection;
    step = converging ? guess : bisection;

    previous = best;
    fPrevious = fBest;
    best += Math.abs(step) > resolution ? step : Math.sign(bisection) * resolution;
    fBest = f(best);
    if (fBest > 0 === fAcross > 0) {
      across = previous;
      fAcross = fPrevious;
      step = best - previous;
      stepBefore = step;
    }
  }
  return best;
}

/** Where f is least between a and b, to half the digits of a double, by golden sections. It must have one minimum. */
export function findMinimum(f: (x: number) => number, a: number, b: number): number {
  const golden = (3 - Math.sqrt(5)) / 2;
  let [near, far, best] = [a, b, a + golden * (b - a)];
  let fBest = f(best);
  while (Math.abs(far - near) > 1e-9 * Math.abs(best)) {
    const trial = best + golden * (far - best);
    const fTrial = f(trial);
    if (fTrial < fBest) [near, best, fBest] = [best, trial, fTrial];
    else [near, far] = [trial, near];
  }
  return best;
}

/**
 * Whether a fixed-point iteration is done: its relative change is rounding, or is small and has stopped
 * falling, as when rounding makes it alternate between two values.
 */
export const hasSettled = (change: number, changeBefore: number, size: number): boolean =>
  change <= 2 * Number.EPSILON * size || (change >= changeBefore && change <= 1e-11 * size);

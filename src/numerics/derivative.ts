/** The derivative at 0, by central differences over `step` and half of it, and Richardson's extrapolation. */
export function derivative(f: (offset: number) => number, step: number): number {
  const slope = (h: number): number => (f(h) - f(-h)) / (2 * h);
  return (4 * slope(step / 2) - slope(step)) / 3;
}

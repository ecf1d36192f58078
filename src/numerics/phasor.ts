// Cosine and sine together, from a table and a short series. The library's pair takes half the time of a row.

const STEPS = 256;
/** 2π/STEPS in three parts. The first two are short, so that their multiples are exact (Cody and Waite). */
const STEP_HIGH = Math.fround(Math.PI) / (STEPS / 2);
const STEP_MIDDLE = Math.fround(Math.PI - Math.fround(Math.PI)) / (STEPS / 2);
const STEP_LOW = (Math.PI - (STEP_HIGH + STEP_MIDDLE) * (STEPS / 2) + Math.sin(Math.PI)) / (STEPS / 2);
/** Up to here the count of steps has 29 bits at most, and its products with 24 bits are exact. */
const LARGEST_ANGLE = 1e7;

/** From the first octant, so that zeros and ones are exact. */
const SINES = Float64Array.from({ length: STEPS + STEPS / 4 }, (_, i) => {
  const fromZero = Math.min(i % (STEPS / 2), STEPS / 2 - (i % (STEPS / 2)));
  const step = (2 * Math.PI) / STEPS;
  const size = fromZero <= STEPS / 8 ? Math.sin(fromZero * step) : Math.cos((STEPS / 4 - fromZero) * step);
  return i % STEPS < STEPS / 2 ? size : -size;
});

export class Phasor {
  cos = Number.NaN;
  sin = Number.NaN;

  at(angle: number): this {
    if (!(Math.abs(angle) < LARGEST_ANGLE)) {
      this.cos = Math.cos(angle);
      this.sin = Math.sin(angle);
      return this;
    }
    const steps = Math.floor(angle * (STEPS / (2 * Math.PI)) + 0.5);
    const x = angle - steps * STEP_HIGH - steps * STEP_MIDDLE - steps * STEP_LOW;
    const x2 = x * x;
    const sin = x - x * x2 * (1 / 6 - x2 * (1 / 120 - x2 * (1 / 5040)));
    const versine = x2 * (1 / 2 - x2 * (1 / 24 - x2 * (1 / 720)));
    const tableSin = SINES[steps & (STEPS - 1)];
    const tableCos = SINES[(steps & (STEPS - 1)) + STEPS / 4];
    this.cos = tableCos - (tableSin * sin + tableCos * versine);
    this.sin = tableSin + (tableCos * sin - tableSin * versine);
    return this;
  }
}

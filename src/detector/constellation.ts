// Where LISA's three spacecraft are, in light seconds on the ecliptic's axes. The arms are equal and rigid.
import { TWO_PI } from '../numerics/angles.js';
import type { Vec3 } from '../numerics/vectors.js';
import { AU_KILOMETRES, SPEED_OF_LIGHT, secondsPerM } from '../units.js';

export const ARM_METRES = 2.5e9;
export const ARM_SECONDS = ARM_METRES / SPEED_OF_LIGHT;
export const ORBIT_SECONDS = (1000 * AU_KILOMETRES) / SPEED_OF_LIGHT;
/** By Kepler's law. */
export const LISA_YEAR = TWO_PI * Math.sqrt(ORBIT_SECONDS ** 3 / secondsPerM(1));

export function centreAt(t: number): Vec3 {
  const alpha = (TWO_PI * t) / LISA_YEAR;
  return [ORBIT_SECONDS * Math.cos(alpha), ORBIT_SECONDS * Math.sin(alpha), 0];
}

/** From the centre, in units of the arm. */
export function cornersAt(t: number): Vec3[] {
  const [alpha, size] = [(TWO_PI * t) / LISA_YEAR, 1 / (4 * Math.sqrt(3))];
  return [0, TWO_PI / 3, (2 * TWO_PI) / 3].map((beta) => [
    size * (Math.cos(2 * alpha - beta) - 3 * Math.cos(beta)),
    size * (Math.sin(2 * alpha - beta) - 3 * Math.sin(beta)),
    -Math.cos(alpha - beta) / 2,
  ]);
}

// A source on the sky, as FastEMRIWaveforms 2 places it. R points to the source, and our Z axis is given on the ecliptic's
// axes too. Then X = R × Z/|R × Z|, and h₊ is counted from the ecliptic's e_φ at R.
import { cross, dot, norm, project, scale, sphericalTriad } from '../numerics/vectors.js';

export interface SkyPlace extends Readonly<Record<'qS' | 'phiS' | 'qK' | 'phiK', number>> {}

/** The observer's angles on X, Y and Z, and the angle from their e_θ to the axis of h₊. */
export function viewFromSky({ qS, phiS, qK, phiK }: SkyPlace): Record<'theta' | 'phi' | 'turn', number> {
  const [[R, , east], [Z]] = [sphericalTriad(qS, phiS), sphericalTriad(qK, phiK)];
  const across = cross(R, Z);
  const X = norm(across) > 1e-12 ? scale(1 / norm(across), across) : scale(-1, east);
  const [theta, phi] = [Math.atan2(norm(across), -dot(R, Z)), -Math.PI / 2];
  const [[, eTheta, ePhi], plus] = [sphericalTriad(theta, phi), project(east, [X, cross(Z, X), Z])];
  return { theta, phi, turn: Math.atan2(dot(plus, ePhi), dot(plus, eTheta)) };
}

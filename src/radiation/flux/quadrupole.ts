// The quadrupole fluxes of Peters and Mathews (1963) and Peters (1964), over q².

/** F_L, and F_J/e², which has a limit on a circular orbit. */
export function newtonianFluxes(p: number, e: number): { L: number; JByE2: number } {
  const e2 = e * e;
  const size = 6.4 * p ** -3.5;
  const flatness = (1 - e2) ** 1.5;
  const flatnessLoss = e2 < 1e-20 ? 1.5 : -Math.expm1(1.5 * Math.log1p(-e2)) / e2;
  return {
    L: size * flatness * (1 + (7 / 8) * e2),
    JByE2: size * (73 / 24 + (37 / 96) * e2 + flatnessLoss - (7 / 8) * flatness),
  };
}

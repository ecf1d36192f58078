export type Vec3 = readonly [number, number, number];

export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const norm = (a: Vec3): number => Math.sqrt(dot(a, a));

export const scale = (k: number, a: Vec3): Vec3 => [k * a[0], k * a[1], k * a[2]];

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** j a + k b */
export const combine = (j: number, a: Vec3, k: number, b: Vec3): Vec3 => [
  j * a[0] + k * b[0],
  j * a[1] + k * b[1],
  j * a[2] + k * b[2],
];

export const add = (a: Vec3, b: Vec3): Vec3 => combine(1, a, 1, b);

export const distance = (a: Vec3, b: Vec3): number => norm(combine(1, a, -1, b));

export const vectorAt = (values: ArrayLike<number>, index: number): Vec3 => [
  values[index],
  values[index + 1],
  values[index + 2],
];

export function storeAt(values: number[], index: number, a: Vec3): void {
  values[index] = a[0];
  values[index + 1] = a[1];
  values[index + 2] = a[2];
}

export type Triad = readonly [Vec3, Vec3, Vec3];

/** The components of a vector on a triad. */
export const project = (a: Vec3, triad: Triad): Vec3 => [dot(a, triad[0]), dot(a, triad[1]), dot(a, triad[2])];

/** The vector with these components on a triad. */
export const assemble = (a: Vec3, triad: Triad): Vec3 =>
  combine(1, combine(a[0], triad[0], a[1], triad[1]), a[2], triad[2]);

/** e_r, e_θ, e_φ in Cartesian components. */
export function sphericalTriad(theta: number, phi: number): Triad {
  const cosTheta = Math.cos(theta);
  const sinTheta = Math.sin(theta);
  const cosPhi = Math.cos(phi);
  const sinPhi = Math.sin(phi);
  return [
    [sinTheta * cosPhi, sinTheta * sinPhi, cosTheta],
    [cosTheta * cosPhi, cosTheta * sinPhi, -sinTheta],
    [-sinPhi, cosPhi, 0],
  ];
}

export const polarAngle = (a: Vec3): number => Math.atan2(Math.hypot(a[0], a[1]), a[2]);

/** The rates of θ and φ, from a unit vector and its rate. */
export function angularRates(n: Vec3, rate: Vec3): [number, number] {
  const rho = Math.hypot(n[0], n[1]);
  return [
    (n[2] * (n[0] * rate[0] + n[1] * rate[1])) / rho - rho * rate[2],
    (n[0] * rate[1] - n[1] * rate[0]) / (rho * rho),
  ];
}

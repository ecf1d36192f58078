// Complex numbers as pairs in one SIMD register, and arrays of them in plain memory.
// This folder is AssemblyScript, which the build compiles to WebAssembly. `../kernel.ts` loads it.

export type Complex = v128;

export function complex(re: f64, im: f64): Complex {
  return f64x2.replace_lane(f64x2.splat(re), 1, im);
}

export function re(z: Complex): f64 {
  return f64x2.extract_lane(z, 0);
}

export function im(z: Complex): f64 {
  return f64x2.extract_lane(z, 1);
}

export function plus(a: Complex, b: Complex): Complex {
  return f64x2.add(a, b);
}

export function minus(a: Complex, b: Complex): Complex {
  return f64x2.sub(a, b);
}

export function scaled(k: f64, z: Complex): Complex {
  return f64x2.mul(f64x2.splat(k), z);
}

/** sum + k z */
export function added(sum: Complex, k: f64, z: Complex): Complex {
  return plus(sum, scaled(k, z));
}

export function conjugate(z: Complex): Complex {
  return f64x2.mul(z, f64x2(1, -1));
}

export function timesI(z: Complex): Complex {
  return f64x2.mul(v128.shuffle<f64>(z, z, 1, 0), f64x2(-1, 1));
}

/** (x + iy) z */
export function by(x: f64, y: f64, z: Complex): Complex {
  return added(scaled(x, z), y, timesI(z));
}

export function times(a: Complex, b: Complex): Complex {
  return plus(f64x2.mul(v128.shuffle<f64>(a, a, 0, 0), b), f64x2.mul(v128.shuffle<f64>(a, a, 1, 1), timesI(b)));
}

/** Within √2 of the modulus, and quicker. */
export function size(z: Complex): f64 {
  const parts = f64x2.abs(z);
  return re(parts) + im(parts);
}

export function realAt(array: usize, index: i32): f64 {
  return load<f64>(array + (index << 3));
}

export function complexAt(array: usize, index: i32): Complex {
  return v128.load(array + (index << 4));
}

export function put(array: usize, index: i32, z: Complex): void {
  v128.store(array + (index << 4), z);
}

const TURNS = memory.data(16 * 64, 16);
for (let i = 0; i < 64; i++) put(TURNS, i, complex(Math.cos((Math.PI * i) / 32), Math.sin((Math.PI * i) / 32)));
/** π/32 in two parts, of which the first has exact multiples. */
const STEP: f64 = f64(f32(Math.PI)) / 32;
const STEP_REST: f64 = (Math.PI - 32 * STEP + Math.sin(Math.PI)) / 32;

/** e^{i angle}, from the nearest of 64 and the series of the cosine and the sine side by side. */
export function turnBy(angle: f64): Complex {
  const steps = nearest(angle * (32 / Math.PI));
  const x = angle - steps * STEP - steps * STEP_REST;
  const x2 = x * x;
  const high = added(
    f64x2(1.0 / 24, 1.0 / 120),
    x2,
    added(f64x2(-1.0 / 720, -1.0 / 5040), x2, f64x2(1.0 / 40320, 1.0 / 362880)),
  );
  const series = added(added(f64x2(1, 1), x2, f64x2(-1.0 / 2, -1.0 / 6)), x2 * x2, high);
  return times(f64x2.mul(series, complex(1, x)), complexAt(TURNS, i32(i64(steps) & 63)));
}

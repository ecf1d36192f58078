// The two ways to write a term. As U e^{−iΦ} + V e^{iΦ} it is one complex signal, h₊ − ih×. As H₊ and H× it is two real
// ones, h₊ = Re[H₊ e^{−iΦ}] and likewise h×. The channels A and E can stand in for h₊ and h×.
import type { Complex } from '../numerics/complex.js';

/** Writes H₊ and H× of the term at a place, times a viewpoint's factor. */
export function readPair(amplitudes: Float64Array, at: number, { re, im }: Complex, pair: Float64Array): Float64Array {
  const uRe = re * amplitudes[at] - im * amplitudes[at + 1];
  const uIm = re * amplitudes[at + 1] + im * amplitudes[at];
  const vRe = re * amplitudes[at + 2] - im * amplitudes[at + 3];
  const vIm = re * amplitudes[at + 3] + im * amplitudes[at + 2];
  pair[0] = uRe + vRe;
  pair[1] = uIm - vIm;
  pair[2] = -uIm - vIm;
  pair[3] = uRe - vRe;
  return pair;
}

/** The way back: writes U and V of two real signals, each times `gain`. */
export function writePair(pair: Float64Array, { re, im }: Complex, amplitudes: Float64Array, at: number): void {
  const firstRe = re * pair[0] - im * pair[1];
  const firstIm = re * pair[1] + im * pair[0];
  const secondRe = re * pair[2] - im * pair[3];
  const secondIm = re * pair[3] + im * pair[2];
  amplitudes[at] = (firstRe + secondIm) / 2;
  amplitudes[at + 1] = (firstIm - secondRe) / 2;
  amplitudes[at + 2] = (firstRe - secondIm) / 2;
  amplitudes[at + 3] = -(firstIm + secondRe) / 2;
}

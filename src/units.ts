/** The nominal solar mass parameter GM, in m³/s² (IAU 2015 Resolution B3). */
const SOLAR_GM = 1.3271244e20;
export const SPEED_OF_LIGHT = 299_792_458;
/** CODATA 2018. Only kilograms and watts depend on it. */
export const NEWTON_G = 6.6743e-11;
export const SOLAR_KILOGRAMS = SOLAR_GM / NEWTON_G;
/** IAU 2012 Resolution B2. */
export const AU_KILOMETRES = 149_597_870.7;

export const JULIAN_YEAR_SECONDS = 31_557_600;
/** As FastEMRIWaveforms has it. */
export const SIDEREAL_YEAR_SECONDS = 31_558_149.763545603;
export const ARCSECONDS_PER_RADIAN = 648_000 / Math.PI;
export const GIGAPARSEC_KILOMETRES = 1e9 * (AU_KILOMETRES * ARCSECONDS_PER_RADIAN);

/** The unit of time, GM/c³, for a mass in solar masses. */
export const secondsPerM = (solarMasses: number): number => solarMasses * (SOLAR_GM / SPEED_OF_LIGHT ** 3);

/** The frequency in Hz of an angular frequency of 1/M. */
export const hertzPerOmega = (solarMasses: number): number => 1 / (2 * Math.PI * secondsPerM(solarMasses));

/** The unit of length, GM/c², for a mass in solar masses. */
export const kilometresPerM = (solarMasses: number): number => solarMasses * (SOLAR_GM / SPEED_OF_LIGHT ** 2 / 1000);

/** A number that was given with a unit, after its way to geometric units and back: 20, and not 19.999999999999996. */
export function asGiven(value: number): number {
  const short = Number(value.toPrecision(14));
  return Math.abs(short - value) <= 3 * Number.EPSILON * Math.abs(value) ? short : value;
}

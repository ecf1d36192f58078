/** The nominal solar mass parameter GM, in m³/s² (IAU 2015 Resolution B3). */
const SOLAR_GM = 1.3271244e20;
const SPEED_OF_LIGHT = 299_792_458;

export const JULIAN_YEAR_SECONDS = 31_557_600;
export const ARCSECONDS_PER_RADIAN = 648_000 / Math.PI;

/** The unit of time, GM/c³, for a mass in solar masses. */
export const secondsPerM = (solarMasses: number): number => solarMasses * (SOLAR_GM / SPEED_OF_LIGHT ** 3);

/** The unit of length, GM/c², for a mass in solar masses. */
export const kilometresPerM = (solarMasses: number): number => solarMasses * (SOLAR_GM / SPEED_OF_LIGHT ** 2 / 1000);

// The numbers that decide where the fluxes of an inspiral are solved, and how well. Each trades work against the error of
// the phases. `node bench/margins.js inspiral` halves and doubles each on seeded inspirals, and shows the error and the work.

/** The first interval in ln(gap). It is short, since many runs are, and they should not pay for the rest. */
export const FIRST_WIDTH = 0.35;
/** The widest. A wider one needs fewer sums for its length, but its reference path takes longer to settle. */
export const WIDEST_WIDTH = 2;
/** Going backwards, an interval covers this share of the way to e = 1, where the rates are singular. */
export const SHARE_OF_WAY_BACK = 0.45;
/** The rates are singular at a negative gap, which is π off the real axis of ln(gap). Half of this is the distance assumed. */
export const SINGULARITY_DISTANCE = 5;

/** The reference path is found to this times √tolerance. What it misses counts only by its square, or times a slope's error. */
export const PATH_TOLERANCE = 0.3;
/** Each round of Picard's iteration shrinks the path's error by about this factor. */
export const PATH_CONTRACTION = 5;
/** The tolerance of the sums in its first round. */
export const FIRST_PATH_TOLERANCE = 0.02;

/** On a generic orbit, where sums are costly, the slopes are interpolated to this many times the path's tolerance… */
export const SLOPE_INTERPOLATION = 5;
/** …and summed to that tolerance over this. */
export const SLOPE_SHARPNESS = 4;

/** A fine sum first aims at this share of the tolerance, so that it seldom has to be taken twice. */
export const FIRST_AIM = 0.6;

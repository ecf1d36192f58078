// The numbers that decide which modes a sum in Kerr solves. Each trades work against the risk of missing the tolerance.
// `node bench/margins.js search` halves and doubles each on seeded orbits, and shows the error and the work.

/** The estimates of the tails miss the lobes beyond them, so their sum is reported this many times as large. */
export const TAIL_SAFETY = 3;
/** A multipole's budget is shared among this many tails for each (m, j) that is expected to matter. More is safer. */
export const TAILS_PER_FAMILY = 30;

/** Below this many limits, two neighbouring m end the search in m. Larger is quicker. */
export const END_OF_M = 2;
/** The same for two neighbouring j, for each m that they are expected to hold. */
export const END_OF_J = 8;
/** Within the band of m where a tilted harmonic lives, a weak m counts this much more for each m still to come. */
export const BAND_CAUTION = 3;
/** A peak below this many limits says too little to foretell the next m's. */
export const TELLING_PEAK = 0.03;

/** A first block of n below this many limits ends its family, where the neighbours said where the peak is. */
export const FAINT_BLOCK = 0.05;
/** The same where the place of the peak is only a guess. */
export const FAINT_BLIND_BLOCK = 1e-3;
/** The whole of such a family is taken to be this many times its first block. */
export const FAINT_REST = 4;
/** A tail goes on while its last block is above this many limits, however fast it falls. */
export const STRONGEST_LAST_BLOCK = 30;
/** The rest of a tail is taken to be at least this share of its last term. */
export const LEAST_REST = 0.3;
/** A fall whose logarithm bends by more than this, over its slope squared, leads to a zero and not to the end. */
export const BEND_AT_ZERO = 0.075;

/** Skipping some n may cost a family at most this share of itself. */
export const WORST_STRIDE_ERROR = 0.2;
/** A spectrum must be this many strides wide, or its odd and even n might balance by chance. */
export const STRIDES_PER_WIDTH = 1.7;
/** The errors of strides take either sign. At p = 10 about 10 over this is left of their sum, and all of it from this p on. */
export const CANCELLING_P = 60;
/** A family whose stride turns out to cost more than this many limits is summed again, whole. */
export const REDONE_ABOVE = 15;

/** The horizon's power peaks at about this share of the n at which the power to infinity does. */
export const HORIZON_PEAK = 0.7;

/** Of a multipole's budget, what the digits left out of one mode may cost. */
export const ERROR_SHARE = 5e-3;
/** No mode is solved more coarsely than this. */
export const COARSEST_PRECISION = 4e-3;

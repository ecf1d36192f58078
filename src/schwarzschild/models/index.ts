// The stages of the paper's reduction, each as a model that can be integrated.
import { andoyer } from './andoyer.js';
import { hill } from './hill.js';
import type { Model } from './model.js';
import { mpd, mpdLinear } from './mpd.js';
import { noncanonical } from './noncanonical.js';
import { poisson } from './poisson.js';
import { symplectic } from './symplectic.js';

/** Every formulation but the canonical one, in the order of the paper's reduction. */
export const MODELS = {
  mpd,
  'mpd-linear': mpdLinear,
  poisson,
  symplectic,
  andoyer,
  hill,
  noncanonical,
} satisfies Record<string, Model>;

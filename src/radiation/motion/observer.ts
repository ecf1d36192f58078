// What the columns of the strain need to know of their observer.
import type { ModeOptions } from '../waveform/mode-selection.js';
import type { Viewpoint } from '../waveform/viewpoint.js';

export const STRAIN_COLUMNS = ['h_plus', 'h_cross'];

/** The angular frequencies of a signal. */
export interface Bandwidth {
  /** Among its modes. */
  highest(): number;
  /** Of the mean square of the strain. */
  shareAbove(omega: number): number;
}

export interface Observer {
  readonly viewpoint: Viewpoint;
  readonly modes: ModeOptions;
  /** Warns where the rows are too far apart for the signal. */
  checkSampling(band: Bandwidth): void;
}

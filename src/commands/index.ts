// Every command that computes from a config, in the order of `--help`.
import type { Command, Report, Sweeping } from './command.js';
import { FISHER } from './detector/fisher.js';
import { LIKELIHOOD } from './detector/likelihood.js';
import { MISMATCH } from './detector/mismatch.js';
import { NOISE } from './detector/noise.js';
import { SNR } from './detector/snr.js';
import { FLUX } from './flux.js';
import { INSPIRAL } from './inspiral.js';
import { INTEGRATE } from './integrate.js';
import { ORBIT } from './orbit.js';
import { CIRCULAR, ISCO, SEPARATRIX } from './special.js';
import { VERIFY } from './verify.js';
import { WAVEFORM } from './waveform.js';

export const COMMANDS: readonly Command[] = [
  INTEGRATE,
  ORBIT,
  ISCO,
  CIRCULAR,
  SEPARATRIX,
  FLUX,
  INSPIRAL,
  WAVEFORM,
  SNR,
  FISHER,
  MISMATCH,
  LIKELIHOOD,
  NOISE,
  VERIFY,
];

export type SweptReport = Report & { readonly sweep: Sweeping };

/** The reports that a sweep can add, by the name of its flag. */
export const SWEPT_REPORTS: ReadonlyMap<string, SweptReport> = new Map(
  COMMANDS.flatMap(({ outputs }) => outputs)
    .filter((output): output is SweptReport => 'sweep' in output)
    .map((report) => [report.sweep.option[0].slice(2), report]),
);

// One solved source in a detector, and the sources around it.
import type { KeyName } from '../../config/config.js';
import { KEYS } from '../../config/keys.js';
import { type Statement, sizeOfUnit, withValues } from '../../config/sources/statement.js';
import type { Observation } from '../../detector/measurement/nodes.js';
import { type Neighbour, type Slopes, type Stencil, slopesOf } from '../../detector/measurement/slopes.js';
import { Templates } from '../../detector/measurement/templates.js';
import type { Noise } from '../../detector/noise.js';
import { viewFromSky } from '../../detector/sky.js';
import { brief, InputError, unlessRefused } from '../../errors.js';
import { TWO_PI } from '../../numerics/angles.js';
import { extraShareAt } from '../../radiation/inspiral/extra-flux.js';
import { pOf } from '../../radiation/inspiral/osculating.js';
import type { Inspiral } from '../../radiation/inspiral/track.js';
import { secondsPerM } from '../../units.js';
import type { Context } from '../context.js';
import { type Detection, detectionOf, scalesOf, snrOfIntegral } from '../detector/detection.js';
import { statedSource, unheard } from '../inspiral/near.js';
import { Source, type Span } from '../inspiral/source.js';
import { faintnessOf } from './faint-sidebands.js';
import { type Parameter, SKY } from './parameters.js';

/** The distance of a step, by `distanceBetween`. Its square and rounding over it are then both near 1e-8. */
const STEP = 1e-4;
/** For slopes, θ is tabled so finely that no exact degeneracy is broken. */
const FINE_STEPS = 4096;
const FEWEST_ORBITS = 30;
export const LEAST_OBLIQUITY = 5e-4;

/** Second-order differences: central, and one-sided for a parameter at the end of its range. Each is a step and its weight. */
const STENCILS = [
  [
    [-1, -0.5],
    [1, 0.5],
  ],
  [
    [1, 2],
    [2, -0.5],
  ],
  [
    [-1, -2],
    [-2, 0.5],
  ],
];

/** In units in which a change of 1 would be a wholly different source. */
function distanceBetween(one: Source, other: Source): number {
  const [first, second] = [one, other].map(({ forwards }) => forwards.inspiral);
  const { start, body, stopGap = 0 } = first;
  const change = (of: (inspiral: Inspiral) => number, scale: number): number => (of(second) - of(first)) / scale || 0;
  const room = Math.min(start.gap, Math.abs(start.gap - stopGap) * 100);
  const [mass, distance] = (['central_mass', 'distance'] as const).map(
    (key) => (other.config[key] ?? 1) / (one.config[key] ?? 1) - 1,
  );
  return Math.hypot(
    change((each) => each.start.gap, room),
    change((each) => each.start.e, Math.min(Math.max(start.e, 1e-3), 1 - start.e)),
    change((each) => each.start.x, Math.max(start.z2, 1e-6)),
    change((each) => each.body.a, Math.min(1, 10 * (1 - Math.abs(body.a)))),
    change((each) => each.body.s, Math.min(1, start.gap)),
    change((each) => each.q, first.q),
    ...[pOf(start, body), body.separatrixAt(start)].map((p) =>
      change((each) => extraShareAt(each.extraFlux, p), 1 + Math.abs(extraShareAt(first.extraFlux, p))),
    ),
    mass,
    distance,
  );
}

export class Neighbourhood {
  readonly detection: Detection;
  readonly span: Span;
  readonly observation: Observation;
  /** As the command `snr` gives it, or from more modes where the sidebands are faint. */
  readonly snr: number;

  /** `statement` is that of the source, with each parameter as a key. */
  constructor(
    readonly source: Source,
    readonly statement: Statement,
    readonly noise: Noise,
    private readonly context: Context,
  ) {
    const scales = scalesOf(source.config);
    const faintness = faintnessOf(source.span);
    this.detection = detectionOf(source, noise, faintness);
    const { signal, span, integrals, firstTolerance } = this.detection;
    if (span.duration === 0) throw new InputError('a run of no length has no signal to measure');
    [this.span, this.snr] = [span, snrOfIntegral(integrals.total, scales)];
    this.observation = {
      signal,
      seconds: scales.seconds,
      duration: span.duration,
      lisa: source.lisa,
      tolerance: firstTolerance,
      faintness,
    };
    const { segment, x } = span.track.pointUntil(span.asked);
    const orbits = Math.abs(segment.at('PhiEll', x)) / TWO_PI;
    if (orbits < FEWEST_ORBITS)
      source.warn(
        `the run holds only ${brief(orbits, 2)} orbits, too few for products that go by stationary phase; the results are rough`,
      );
  }

  /** The sine of the angle between the source's axis and the line of sight. Where it is 0, Phi_phi0 has nothing to count from. */
  get obliquity(): number {
    const { qS, phiS = 0, qK = 0, phiK = 0 } = this.source.config;
    return qS === undefined ? 1 : Math.sin(viewFromSky({ qS, phiS, qK, phiK }).theta);
  }

  /** The same around a source nearby. */
  movedTo(values: ReadonlyMap<KeyName, number>): Neighbourhood {
    const { source, statement, noise, context } = this;
    const moved = withValues(statement, values);
    return new Neighbourhood(statedSource(moved, unheard(context), source.reference), moved, noise, context);
  }

  /** A source beyond reach is solved afresh, once its track is asked for. */
  sourceAt(values: ReadonlyMap<KeyName, number>): Source {
    const { source, statement, context } = this;
    return statedSource(withValues(statement, values), unheard(context), source.reference ?? source);
  }

  /** A neighbour with the same phases, whose amplitudes are solved along its own path. */
  withOwnModes(source: Source): Source {
    return source.reference
      ? new Source({ ...source.config, fluxModel: source.fluxModel }, unheard(this.context))
      : source;
  }

  neighbourOf(source: Source): Neighbour {
    return {
      track: source.trackFor(this.span.asked),
      viewpoint: source.observer().viewpoint,
      seconds: secondsPerM(source.config.central_mass ?? 1),
      lisa: source.lisa,
    };
  }

  /** Undefined where the source ends, or becomes one of another kind. Phi_phi0 changes its meaning with the sign of x. */
  private movedBy({ key, value }: Parameter, change: number): Source | undefined {
    return unlessRefused(() => {
      const moved = this.sourceAt(new Map([[key, value + change]]));
      moved.trackFor(this.span.asked);
      const [own, theirs] = [this.source, moved].map(({ forwards }) => forwards.inspiral.start.x < 0);
      return moved.reference && own === theirs ? moved : undefined;
    });
  }

  /** The change of a parameter that would make a wholly different source. */
  scaleOf(parameter: Parameter): number {
    const trial = 1e-9 * Math.max(Math.abs(parameter.value), KEYS[parameter.key].type.kind === 'angle' ? 1 : 1e-3);
    const moved = this.movedBy(parameter, trial) ?? this.movedBy(parameter, -trial);
    if (!moved) throw this.atEdge(parameter);
    const radians = SKY.includes(parameter.key) ? Math.max(LEAST_OBLIQUITY, this.obliquity) : 1;
    const own =
      KEYS[parameter.key].type.kind === 'angle'
        ? radians / sizeOfUnit(this.statement, parameter.key)
        : Number.POSITIVE_INFINITY;
    const scale = Math.min(own, trial / distanceBetween(this.source, moved));
    return Number.isFinite(scale) ? scale : Math.abs(parameter.value) || 1;
  }

  private atEdge({ name, value }: Parameter): InputError {
    return new InputError(
      `${name} = ${value} sits at an edge, where the signal has no slope by it; leave it out of the parameters, or move it off the edge`,
      name,
    );
  }

  private stencilOf(parameter: Parameter, step: number): Stencil {
    for (const stencil of STENCILS) {
      const sources = stencil.map(([steps]) => this.movedBy(parameter, steps * step));
      if (sources.every((source) => source !== undefined))
        return sources.map((source, i) => ({ neighbour: this.neighbourOf(source), weight: stencil[i][1] / step }));
    }
    throw this.atEdge(parameter);
  }

  /** With each parameter's `scaleOf`. */
  slopesBy(parameters: readonly Parameter[]): Slopes & { scales: number[] } {
    const scales = parameters.map((parameter) => this.scaleOf(parameter));
    const stencils = parameters.map((parameter, i) => this.stencilOf(parameter, STEP * scales[i]));
    return { ...slopesOf(new Templates(this.observation, this.noise, FINE_STEPS), stencils), scales };
  }
}

// A config's inspiral, as the stages that solve it: flux model, track, modes and signal.

import type { Lisa } from '../../detector/response.js';
import { InputError, type Warn } from '../../errors.js';
import { once, remembering } from '../../memo.js';
import type { FluxModel } from '../../radiation/inspiral/flux-model.js';
import { fluxModelNear } from '../../radiation/inspiral/nearby.js';
import { elementsOf } from '../../radiation/inspiral/osculating.js';
import type { ResonantRates } from '../../radiation/inspiral/resonance/kicks.js';
import { resonantRatesAlong } from '../../radiation/inspiral/resonance/resonant-model.js';
import { type Inspiral, type Track, trackOf, undisturbed } from '../../radiation/inspiral/track.js';
import type { InspiralSetting } from '../../radiation/motion/inspiral-motion.js';
import { warnOfEdge } from '../../radiation/motion/inspiral-path.js';
import type { Observer } from '../../radiation/motion/observer.js';
import { modesAlong, type PathOptions } from '../../radiation/waveform/modes.js';
import { sidebandGrowthOf } from '../../radiation/waveform/sidebands.js';
import { type Signal, signalOf } from '../../radiation/waveform/signal.js';
import type { Context } from '../context.js';
import { type BlackHole, blackHole } from '../holes.js';
import { checkResponse, lisaOf } from '../lisa.js';
import { observerOf } from '../observer.js';
import { radiationFor, warnerFor } from '../plan.js';
import { openLengthOf } from '../schedule.js';
import type { FirstOrbit } from '../spacetime.js';
import { checkStart, inspiralKeysOf, refuseIdleKeys } from './limits.js';
import type { PlacedConfig } from './plunge-time.js';
import { elementBeyondReach } from './reach.js';

/** The part of a track that a config asks for. */
export interface Span {
  readonly track: Track;
  /** As it was asked for: negative backwards, and infinite up to the end. */
  readonly asked: number;
  /** As it is, which is shorter where the track ends first. */
  readonly duration: number;
}

const PAST_EDGE = 0.03;

export class Source {
  readonly warn: Warn;
  readonly hole: BlackHole;
  readonly setting: InspiralSetting<unknown>;
  readonly fluxModel: FluxModel;
  /** Nothing of them is solved until it is asked for. */
  readonly forwards: Track;
  readonly backwards: Track;
  /** With `response`. */
  readonly lisa: Lisa | undefined;
  private readonly first: FirstOrbit;
  /** Nothing of them is solved until a track meets a resonance. */
  private readonly resonantRates: ResonantRates | undefined;
  /** The source whose fluxes and modes this one follows from. */
  readonly reference: Source | undefined;
  /** Where one was offered and is too far away: the element that is at fault. */
  readonly beyondReach: string | undefined;
  /** The flux model of its neighbours. */
  readonly nearby = once(() => fluxModelNear((stopGap) => this.solvedTrackTo(stopGap ?? 0)));
  /** Without a stop, backwards. */
  private readonly solvedTrackTo = remembering(4, (stopGap: number) =>
    trackOf(stopGap ? this.fluxModel : this.fartherBack.fluxModel, {
      ...undisturbed(this.forwards.inspiral),
      stopGap: stopGap || undefined,
    }),
  );

  constructor(
    readonly config: PlacedConfig,
    context: Context,
    offered?: Source,
  ) {
    this.warn = warnerFor(config, context.warn);
    refuseIdleKeys(config);
    checkResponse(config);
    this.hole = blackHole(config.a ?? 0, context.runner);
    this.first = radiationFor(config).firstOrbitOf(config, this.warn);
    const { hole, first } = this;
    const { shape, s, setting } = first;
    const { q, tolerance, stopGap, extraFlux } = inspiralKeysOf(config, hole.edge, shape.e, s);
    const body = hole.bodyWith(s);
    const start = elementsOf(shape, body);
    if (start.gap > hole.edge.gap)
      throw new InputError(
        `p = ${shape.p} is too wide: an inspiral around this hole takes p up to ${hole.edge.gap}`,
        'p',
      );
    const inspiral: Inspiral = { start, q, body, stopGap, extraFlux, angles: setting.placement.start.angles };
    this.setting = setting;
    this.beyondReach = offered && elementBeyondReach(offered.forwards.inspiral, inspiral);
    this.reference = this.beyondReach ? undefined : offered;
    this.fluxModel = this.reference
      ? { ...this.reference.nearby(), edge: hole.edge }
      : (config.fluxModel ?? hole.fluxModelFrom(start, body, tolerance));
    this.resonantRates =
      this.reference?.resonantRates ??
      (hole.resonantRates &&
        resonantRatesAlong((gap) => this.solvedTrackTo(gap ?? 0), hole.resonantRates, hole.runner, tolerance));
    const kicks = config.kicks && this.resonantRates ? { ratesAt: this.resonantRates } : undefined;
    this.forwards = trackOf(this.fluxModel, { ...inspiral, kicks });
    this.backwards = trackOf(this.fluxModel, { ...inspiral, kicks, stopGap: undefined });
    this.lisa = lisaOf(config, setting.motion.bounds.t);
  }

  /** Backwards and a little past the limit on e, since a row of LISA's needs the waves of some minutes before it. */
  get fartherBack(): Track {
    const { fluxModel, inspiral } = this.backwards;
    const edge = { ...fluxModel.edge, e: fluxModel.edge.e + PAST_EDGE };
    return trackOf({ edge, intervalFrom: (...args) => fluxModel.intervalFrom(...args) }, inspiral);
  }

  /** For a run of this duration, whose sign says which way it goes. */
  trackFor(duration: number): Track {
    const track = duration < 0 ? this.backwards : this.forwards;
    checkStart(track.inspiral);
    return track;
  }

  /** By the config's `duration`, `periods` or `times`. */
  get span(): Span {
    const { bounds } = this.setting.motion;
    const asked = openLengthOf(this.config, bounds);
    const track = this.trackFor(asked);
    if (track.pointAt(asked)) return { track, asked, duration: asked };
    warnOfEdge(track, bounds.t + track.duration, this.warn);
    return { track, asked, duration: track.duration };
  }

  /** `spacing` is that of the rows, where they are meant to resolve the waves. */
  observer(spacing?: number): Observer {
    return observerOf(this.config, this.first, this.warn, spacing);
  }

  /** `options` replace those of the config. */
  signalOf(track: Track, options: Partial<PathOptions> = {}): Signal {
    const { viewpoint, modes } = this.observer();
    const { reference } = this;
    const wanted = { ...modes, ...options };
    if (!reference) return signalOf(modesAlong(track, this.hole, wanted), viewpoint);
    const solved = reference.solvedTrackTo(track.inspiral.stopGap ?? 0);
    // Sidebands that are too faint to count in the reference may count here.
    const { radial, polar } = sidebandGrowthOf(solved.inspiral, track.inspiral);
    const tolerance = Math.max(radial, polar) > 2 ? wanted.tolerance / 100 : wanted.tolerance;
    return signalOf(modesAlong(solved, reference.hole, { ...wanted, tolerance }), viewpoint, track);
  }
}

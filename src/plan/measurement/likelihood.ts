// The log likelihood of templates against a config's signal, with no noise drawn: −⟨a − b|a − b⟩/2.
import type { KeyName } from '../../config/config.js';
import { InputError, unlessRefused, type Warn } from '../../errors.js';
import { quietly } from '../../progress.js';
import type { Context } from '../context.js';
import { keyOfElement } from '../inspiral/near.js';
import type { PlacedConfig } from '../inspiral/plunge-time.js';
import type { Source } from '../inspiral/source.js';
import { Comparing } from './comparing.js';
import { fisherIn, neighbourhoodOf } from './fisher.js';
import type { Neighbourhood } from './neighbourhood.js';
import type { Parameter } from './parameters.js';
import type { FisherReport } from './report.js';

export class SourceLikelihood {
  readonly parameters: readonly Parameter[];
  private readonly neighbourhood: Neighbourhood;
  private readonly comparing: Comparing;

  constructor(config: PlacedConfig, context: Context) {
    const { neighbourhood, parameters } = neighbourhoodOf(config, context);
    [this.neighbourhood, this.parameters, this.comparing] = [neighbourhood, parameters, new Comparing(neighbourhood)];
  }

  fisher(warn: Warn): FisherReport {
    return fisherIn(this.neighbourhood, this.parameters, warn);
  }

  /** Undefined where there is no such source. */
  private templateAt(point: ArrayLike<number>): Source | undefined {
    const { parameters, neighbourhood } = this;
    return unlessRefused(() => {
      const source = neighbourhood.sourceAt(new Map<KeyName, number>(parameters.map(({ key }, k) => [key, point[k]])));
      // Whether it has an inspiral shows only when that is followed.
      return source.span.duration === 0 ? undefined : source;
    });
  }

  at(point: ArrayLike<number>, warn: Warn): number {
    const { parameters, neighbourhood } = this;
    if (point.length !== parameters.length)
      throw new InputError(
        `a point has ${point.length} numbers, and there are ${parameters.length} parameters: ${parameters.map(({ name }) => name).join(', ')}`,
      );
    return quietly(() => {
      const template = Array.from(point).every(Number.isFinite) ? this.templateAt(point) : undefined;
      if (!template) return Number.NEGATIVE_INFINITY;
      if (template.beyondReach)
        warn(
          `a template's ${keyOfElement(template.beyondReach, neighbourhood.statement)} is beyond the reach of the source, so it is solved afresh, which is slow; a prior would keep the walkers near`,
        );
      return -this.comparing.to(template, 'quick', warn).distance / 2 + 0;
    });
  }
}

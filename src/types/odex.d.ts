// odex ships its .ts source and no declarations; the source fails our compiler flags.
export interface SolutionSegment {
  x0: number;
  x1: number;
  y: number[];
  f: (component: number, x: number) => number;
}

export interface Options {
  maxSteps: number;
  initialStepSize: number;
  maxStepSize: number;
  maxExtrapolationColumns: number;
  relativeTolerance: number | number[];
  absoluteTolerance: number | number[];
  rawFunction: boolean;
}

export class Solver {
  constructor(rates: (x: number, y: number[], out: number[]) => void, size: number, options?: Partial<Options>);
  solutionSegments(x: number, y: number[], xEnd?: number): Generator<SolutionSegment, undefined>;
}

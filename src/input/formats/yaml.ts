declare const require: (name: string) => unknown;

/** The parser is large, so only a run that meets YAML loads it. A `require` does that for callers that cannot wait. */
export const yaml = (): typeof import('yaml') => require('yaml') as typeof import('yaml');

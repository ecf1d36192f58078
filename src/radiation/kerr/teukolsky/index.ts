export { setMode } from './equation';
export { MEANS, sumPolar, sumRadial } from './source';
export { FACTORS, solveWaves } from './waves';

export const FREE: usize = __heap_base;

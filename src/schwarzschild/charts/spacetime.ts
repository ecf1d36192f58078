// The chart of position, momentum and spin vector, with indices down: the two sides of eq. (18).

import { InputError } from '../../errors.js';
import { requireOffAxis, SPACETIME_COLUMNS } from '../../particle/state.js';
import { bodyOf, massSquared, momentumOf } from '../system/body.js';
import { type Chart, FromBody } from './state.js';

export const spacetime: Chart = {
  name: 'spacetime',
  columns: SPACETIME_COLUMNS,
  linear: false,
  write: (state) => state.spacetime(),
  read(values) {
    requireOffAxis('spacetime', values[2]);
    const { time, space } = momentumOf(values);
    if (!(time > 0)) throw new InputError(`p_t = ${values[4]} must be negative: its index is down, so it is about -E`);
    const mu2 = massSquared({ p0: time, p: space });
    if (!(mu2 > 0)) throw new InputError(`the momentum is off the mass shell: -p.p is ${mu2}, and must be 1`);
    return new FromBody(bodyOf(values), undefined, values);
  },
};

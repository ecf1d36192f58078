import { Tinypool } from 'tinypool';
import { type Orbits, type Plan, runBatch } from './batch.js';

/** The bytes of an npy batch are handed over, not copied. Text may lie in memory that Node shares. */
export default function work({ plan, orbits }: { plan: Plan; orbits: Orbits }): unknown {
  const result = runBatch(plan, orbits);
  if (plan.format !== 'npy') return result;
  return Tinypool.move({
    [Tinypool.transferableSymbol]: [result.bytes.buffer],
    [Tinypool.valueSymbol]: result,
  } as never);
}

import { type BatchResult, type Orbits, type Plan, runBatch } from './batch.js';

export default ({ plan, orbits }: { plan: Plan; orbits: Orbits }): BatchResult => runBatch(plan, orbits);

import { type BatchResult, type Job, runBatch } from './batch.js';

export default (job: Job): BatchResult => runBatch(job);

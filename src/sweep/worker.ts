import { newCache, resourcesWith } from '../plan/context.js';
import { serve } from '../threads/threads.js';
import { type Job, runBatch } from './batch.js';

const resources = resourcesWith(newCache());
serve((job: Job) => runBatch(job, resources));

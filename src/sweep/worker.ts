import { serve } from '../threads/threads.js';
import { runBatch } from './batch.js';

serve(runBatch);

import { multipoleOf } from '../radiation/flux/mode-sum.js';
import { serve } from '../threads/threads.js';

serve(multipoleOf);

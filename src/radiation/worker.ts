import { serve } from '../threads/threads.js';
import { shellOf } from './mode-sum.js';

serve(shellOf);

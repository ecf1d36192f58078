import { test } from 'vitest';
import { expectExamplesToRun, SLOW_PAGES } from './manual.js';

test.each(SLOW_PAGES)('%s shows commands and code that run', expectExamplesToRun);

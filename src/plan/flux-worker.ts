import { Cache } from '../cache/cache.js';
import { serveTasks } from '../threads/task-pool.js';
import { CACHED_TASKS, OTHER_TASKS } from './tasks.js';

const cache = new Cache(CACHED_TASKS);
serveTasks([...OTHER_TASKS, ...CACHED_TASKS.map((task) => cache.writing<never, never>(task))]);

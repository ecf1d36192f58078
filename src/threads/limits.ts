// What a cluster allows this process: its address space, and its share of the processors. Only Linux tells.
import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';

function textOf(path: string): string {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

/** In MB, what `ulimit -v` still leaves. */
export function freeAddressSpace(): number {
  const limit = /^Max address space\s+(\d+)/m.exec(textOf('/proc/self/limits'));
  const used = limit && /^VmSize:\s+(\d+)/m.exec(textOf('/proc/self/status'));
  return used ? Number(limit[1]) / 2 ** 20 - Number(used[1]) / 2 ** 10 : Number.POSITIVE_INFINITY;
}

/** In processors, by either version of cgroups. */
function quotaIn(folder: string, isVersion2: boolean): number {
  const files = isVersion2 ? ['cpu.max'] : ['cpu.cfs_quota_us', 'cpu.cfs_period_us'];
  const [quota, period] = files.flatMap((name) => textOf(join(folder, name)).trim().split(' ')).map(Number);
  return quota > 0 && period > 0 ? quota / period : Number.POSITIVE_INFINITY;
}

/** The least quota of this process's cgroup and of those above it. Node 20 counts only the cores that it may run on. */
export function cpuQuota(root = '/'): number {
  let least = Number.POSITIVE_INFINITY;
  for (const [, controllers, group] of textOf(join(root, 'proc/self/cgroup')).matchAll(/^\d+:([^:]*):(\/.*)$/gm)) {
    if (controllers !== '' && !controllers.split(',').includes('cpu')) continue;
    for (const mount of new Set([controllers, controllers && 'cpu'])) {
      // In a container the group's own folder may be the root of the mount.
      for (let path = group, isDone = false; !isDone; isDone = path === '/', path = dirname(path))
        least = Math.min(least, quotaIn(join(root, 'sys/fs/cgroup', mount, path), controllers === ''));
    }
  }
  return least;
}

export const usableCores = (): number => Math.max(1, Math.min(availableParallelism(), Math.ceil(cpuQuota() - 0.05)));

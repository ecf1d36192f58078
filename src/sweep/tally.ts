// The status of each of many orbits, and the counts of those that failed or have a warning.
import { InputError, RunError, type Warn } from '../errors.js';

export class Tally {
  count = 0;
  failed = 0;
  warned = 0;
  firstWarning: string | undefined;

  /** Does one orbit's work, which gives its warnings, and gives its status. An orbit that does not exist is no error. */
  statusOf(work: () => readonly string[]): string {
    this.count++;
    try {
      const warnings = work();
      if (warnings.length === 0) return 'ok';
      this.warned++;
      this.firstWarning ??= warnings[0];
      return `ok, with a warning: ${warnings.join('; ')}`;
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RunError)) throw error;
      this.failed++;
      return error.message;
    }
  }

  /** `other` may have come from another thread, without its methods. */
  add(other: Tally): void {
    this.count += other.count;
    this.failed += other.failed;
    this.warned += other.warned;
    this.firstWarning ??= other.firstWarning;
  }

  report(warn: Warn): void {
    if (this.warned > 0)
      warn(`${this.warned} of ${this.count} orbits have a warning in their status; the first is: ${this.firstWarning}`);
  }
}

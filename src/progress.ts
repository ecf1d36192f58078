// Long loops say here that they are at work, so that whoever shows progress need not be passed down to them.
// It is the one thing that is set for a whole thread. No result can depend on it.

/** The share of the work that is done, where that is known. */
type Listener = (fraction?: number) => void;

let listener: Listener | undefined;

export function listenToProgress(next: Listener | undefined): void {
  listener = next;
}

export const reportProgress: Listener = (fraction) => listener?.(fraction);

/** For a step of longer work, whose own shares would mislead. */
export function quietly<Result>(work: () => Result): Result {
  const outer = listener;
  listener = outer && (() => outer());
  try {
    return work();
  } finally {
    listener = outer;
  }
}

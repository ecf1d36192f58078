// Pure functions that remember their results. Nothing can tell, except by the time that they take.

/** A table that is costly to make, and is made when it is first needed. */
export function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

/** A function of numbers that remembers its last few results. */
export function remembering<Args extends number[], Value>(
  count: number,
  make: (...args: Args) => Value,
): (...args: Args) => Value {
  const recent: { args: Args; value: Value }[] = [];
  return (...args) => {
    const known = recent.find((entry) => entry.args.every((each, i) => each === args[i]));
    if (known) return known.value;
    recent.unshift({ args, value: make(...args) });
    recent.length = Math.min(count, recent.length);
    return recent[0].value;
  };
}

/** A table for each whole number, made when it is first needed. */
export function tabulated<Value>(make: (count: number) => Value): (count: number) => Value {
  const tables: Value[] = [];
  return (count) => {
    tables[count] ??= make(count);
    return tables[count];
  };
}

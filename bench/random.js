/** Park and Miller's generator. Its seed is fixed, so that every run draws the same cases. */
export function seededDraws() {
  let seed = 20240229;
  return (low = 0, high = 1) => {
    seed = (seed * 16807) % 2147483647;
    return low + ((high - low) * seed) / 2147483647;
  };
}

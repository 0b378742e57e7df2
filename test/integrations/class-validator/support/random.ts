/** Random choices that depend only on the seed. */
export function randomFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  const chance = (probability) => next() < probability;
  return {
    below,
    chance,
    pick: (list) => list[below(list.length)],
    times: (most, make) => Array.from({ length: below(most + 1) }, (_, index) => make(index)),
    /** An object that has each key with this probability, and one of its values. */
    some: (probability, choices) =>
      Object.fromEntries(
        Object.entries(choices).flatMap(([key, list]) =>
          chance(probability) ? [[key, list[below(list.length)]]] : [],
        ),
      ),
  };
}

const first = Number(process.env.FUZZ_SEED ?? 0);

/** The seeds of a run. `FUZZ_SEED` and `FUZZ_RUNS` repeat one that has failed. */
export const SEEDS = Array.from({ length: Number(process.env.FUZZ_RUNS ?? 250) }, (_, index) => first + index);

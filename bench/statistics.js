export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** The median ratio of times taken in the same round, so that a slow moment of the machine cancels out. */
export function pairedRatio(times, others) {
  return median(times.map((time, round) => time / others[round]));
}

/** Takes rounds in turn, each starting with another subject, and returns the figures of every subject by its name. */
export async function interleave(subjects, rounds, measure) {
  const figures = Object.fromEntries(subjects.map(({ name }) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const turn of subjects.keys()) {
      const subject = subjects[(round + turn) % subjects.length];
      figures[subject.name].push(await measure(subject));
    }
  }
  return figures;
}

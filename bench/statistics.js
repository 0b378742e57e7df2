export function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

/** The median ratio of times taken in the same round, so that a slow moment of the machine cancels out. */
export function pairedRatio(times, others) {
  return median(times.map((time, round) => time / others[round]));
}

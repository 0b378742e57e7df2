import { memoize } from '../core/memoize.js';
import type { IssueSpec } from '../issues/raw-issue.js';
import type { Run } from '../runtime/run.js';

/** What converting one value has left for the validating that follows it. */
export type Note =
  /** It could not be converted. */
  | { readonly kind: 'refused'; readonly value: unknown; readonly spec: IssueSpec; readonly fatal?: boolean }
  /** A transform or setter threw. The error counts only if the value is valid, and so cannot be what caused it. */
  | { readonly kind: 'thrown'; readonly value: unknown; readonly error: unknown }
  /** It went into a setter that has no getter. */
  | { readonly kind: 'unreadable'; readonly value: unknown }
  /** Its conversion depends on which branch of a choice it meets, and only validating can tell that. */
  | { readonly kind: 'pending'; value: unknown; store?: (value: unknown) => void };

/** Converts and copies one value. It returns the input itself, and sets `job.note`, where it has something to say. */
export type Build = (value: unknown, job: Job) => unknown;

/** The state of converting input in one call. */
export class Job {
  /** About the value that was built last. Whoever stores that value files the note. */
  note: Note | undefined = undefined;
  /** By container and key. While there are none, the usual plan can validate what was built. */
  notes: Map<unknown, Map<unknown, Note>> | undefined = undefined;
  /** The keys that `unknown: 'reject'` refuses, by the instance that they were sent for. */
  unknown: Map<unknown, string[]> | undefined = undefined;
  depth = 0;
  /** Set if the input is a form. It gives the keys of a list that the model may want as a record. */
  formKeys: ((list: readonly unknown[]) => readonly string[] | undefined) | undefined = undefined;

  constructor(readonly run: Run) {}

  /** Leaves a note on a value, and returns the value. */
  leave(note: Note): unknown {
    this.note = note;
    return note.value;
  }

  /** Takes the note on the value that was built last. */
  take(): Note | undefined {
    const { note } = this;
    this.note = undefined;
    return note;
  }

  /** Files the note on the value that was built last, if there is one. `store` puts a later value in its place. */
  file(container: unknown, key: unknown, store: (value: unknown) => void): void {
    const note = this.take();
    if (!note) return;
    if (note.kind === 'pending') note.store = store;
    this.notes ??= new Map();
    memoize(this.notes, container, () => new Map()).set(key, note);
  }
}

export function jobOf(run: Run): Job {
  run.job ??= new Job(run);
  return run.job as Job;
}

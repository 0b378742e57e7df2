/** A definition that is legal, and probably lets bad data through. */
export interface Finding {
  /** The kind of mistake, such as `untyped`. */
  readonly code: string;
  /** The class and member, such as `Booking.name`. It is empty for the root value of a schema. */
  readonly where: string;
  /** What is wrong, and how to correct it. */
  readonly message: string;
}

export type FindingCode =
  | 'untyped'
  | 'unchecked-member'
  | 'unchecked-parameter'
  | 'unknown-group'
  | 'always-true'
  | 'never-fires'
  | 'contradiction'
  | 'constant-condition'
  | 'unknown-name'
  | 'never-set'
  | 'method-name'
  | 'reference-as-text'
  | 'cut-off'
  | 'when-owner';

/** Records a finding about the value that is being linted. */
export type Report = (code: FindingCode, message: string) => void;

import { is } from 'rulebound';

export class Private {
  @is.email() #field = '';
  @is.email() accessor #stored = '';
  @is.email() static #shared = '';
  @is.email() #method(): string {
    return '';
  }
  // @ts-expect-error
  @is.email() #count = 0;
  // @ts-expect-error
  @is.email() private hidden = 0;
}

import { Compound, Each, Entries, is, Label, Mandatory, Optional, Rule, Shape, Valid, Validatable } from 'rulebound';

/** An author, contributor or maintainer in the long form. */
export class Person {
  @Mandatory() @is.string() name!: string;
  @Optional({ blank: true }) @is.email() email?: string;
  @Optional({ blank: true }) @Label('URL') @is.url() url?: string;
}

/** npm also takes a person as one line: `Name <email> (url)`. */
const person = Compound(['required&string', Valid(() => Person)], 'or', {
  messages: { or: '{label} must be a name, or an object with a name' },
});

const repository = Compound(
  [
    'required&string',
    Shape({
      type: [Mandatory(), 'string'],
      url: [Label('URL'), Mandatory(), 'string'],
      directory: [Optional(), 'string'],
    }),
  ],
  'or',
  { messages: { or: '{label} must be an address, or an object with a type and a URL' } },
);

/** The parts of a `package.json` that people read. */
export class Manifest extends Validatable {
  @Mandatory()
  @is.max(214)
  @is.matches(/^(@[a-z\d~-][\w.~-]*\/)?[a-z\d~-][a-z\d_.~-]*$/, { message: '{label} must be a lower-case npm name' })
  name!: string;

  @Mandatory('IF NOT private') @is.version() version?: string;
  @Optional() @is.boolean() private?: boolean;

  @Label('Licence') @Mandatory('IF NOT private') @is.string() license?: string;

  @Optional() @Rule('string&max:300') description?: string;
  @Optional() @is.url() homepage?: string;
  @Optional() @Each('required&string') keywords?: string[];
  @Optional() @repository repository?: string | { type: string; url: string; directory?: string };

  @Optional() @person author?: string | Person;
  @Optional() @Each(person) contributors?: (string | Person)[];
  @Optional() @Each(person) maintainers?: (string | Person)[];

  @Optional() @Entries('required', 'string') dependencies?: Record<string, string>;
}

import { assertThat, is, ref, SqlType, v } from 'rulebound';
import { phoneNumber } from 'rulebound/phone';

export class Profile {
  @is.url({ hosts: ['example.org'], requireTld: true }, { message: 'Use our site' }) site = '';
  @is.url('https', 'wss', { message: 'Use TLS' }) socket = '';
  @is.password({ minLength: 12, minSymbols: 0 }) password = '';
  @is.password({ message: 'Too weak' }) pin = '';
  @is.currency({ message: 'Unknown' }) currency = '';
  @is.fileSizeLte('2MB') @is.fileSizeGte(ref('least')) upload = new Uint8Array();
  @is.image({ formats: ['avif', 'heic'] }) @is.imageDimensions(9, 9, '<=', { autoOrient: true }) photo = new Blob();
  @is.latitude() latitude = 0;
  @SqlType('text[]', { dialect: 'postgres', message: 'No' }) tags: string[] = [];
  @phoneNumber() @phoneNumber('DE') @phoneNumber({ types: ['mobile'] }, { message: 'No' }) phone = '';

  // @ts-expect-error: a phone number is a string
  @phoneNumber() fax = 0;
}

v.url({ allowCredentials: false }).password({ maxLength: 72 });
assertThat('').url({ requireTld: true }, 'Not a public address').gtin(13);

// @ts-expect-error: no such option
is.url({ host: ['example.org'] });
// @ts-expect-error: no such format
is.image({ formats: ['pdf'] });
// @ts-expect-error: no such dialect
SqlType('int', { dialect: 'oracle' });
// @ts-expect-error: no such type of number
phoneNumber({ types: ['cell'] });

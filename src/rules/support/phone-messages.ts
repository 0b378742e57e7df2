/** The English of `rulebound/phone`. It is kept here, so that the locales can list it without libphonenumber-js. */
export const PHONE_NUMBER_MESSAGES = {
  name: 'phoneNumber',
  message: {
    default: '{label} must be a valid phone number',
    international: '{label} must be a valid phone number that starts with + and the country code',
    region: '{label} must be a phone number from {0}',
    mobile: '{label} must be a mobile phone number',
    type: '{label} must be another type of phone number',
  },
  negated: '{label} must not be such a phone number',
} as const;

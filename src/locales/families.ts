// Names and examples that are the same in every language, keyed by rule code.

export const CARD_BRANDS = {
  'creditcard.visa': 'Visa',
  'creditcard.mastercard': 'Mastercard',
  'creditcard.discover': 'Discover',
  'creditcard.americanExpress': 'American Express',
  'creditcard.dinersClub': 'Diners Club',
  'creditcard.jcb': 'JCB',
  'creditcard.maestro': 'Maestro',
  'creditcard.chinaUnionPay': 'UnionPay',
  'creditcard.instaPayment': 'InstaPayment',
  'creditcard.laser': 'Laser',
  'creditcard.uatp': 'UATP',
  'creditcard.mir': 'Mir',
};

export const IDENTIFIERS = {
  bic: 'BIC',
  ean: 'EAN',
  'gtin:any': 'GTIN',
  'gtin:length': 'GTIN-{0}',
  imei: 'IMEI',
  'isbn:any': 'ISBN',
  'isbn:length': 'ISBN-{0}',
  'iban:any': 'IBAN',
  isin: 'ISIN',
  issn: 'ISSN',
  meid: 'MEID',
  ulid: 'ULID',
  'uuid:any': 'UUID',
};

export const GENERATED_IDS = { mongoId: 'MongoDB ID', nanoid: 'Nano ID', cuid2: 'Cuid2' };

/** The keys of one variant in all the URL rules. */
export const urlKeys = (variant: string): string => `url:${variant} url.withPath:${variant} url.withQuery:${variant}`;

export const ADDRESSES = { ip: 'IP', 'ip.v4': 'IPv4', 'ip.v6': 'IPv6', mac: 'MAC' };

export const HEX_COLORS = {
  'color.hexShort': [3, '#19f'],
  'color.hexLong': [6, '#1e90ff'],
} as const;

export const COMMA_COLORS = {
  'color.rgb': ['RGB', 'rgb(30, 144, 255)'],
  'color.rgba': ['RGBA', 'rgba(30, 144, 255, 0.5)'],
  'color.hsl': ['HSL', 'hsl(210, 100%, 56%)'],
  'color.hsla': ['HSLA', 'hsla(210, 100%, 56%, 0.5)'],
} as const;

export const SPACE_COLORS = {
  'color.rgb.new': ['RGB', 'rgb(30 144 255 / 50%)'],
  'color.hsl.new': ['HSL', 'hsl(210 100% 56% / 50%)'],
} as const;

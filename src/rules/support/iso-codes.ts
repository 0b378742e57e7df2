// The currencies are the ISO 4217 list of 25 June 2024, with XCG and XAD. validator.js lacks the newest codes.
// Codes that share their first two characters are written as one word: `CHEFW` is CHE, CHF and CHW.

/** Creates a test for whether a code is in a list of this compact form. */
export function codeTest(list: string): (text: string) => boolean {
  const codes = new Set(
    list.split(' ').flatMap((word) => Array.from(word.slice(2), (last) => word.slice(0, 2) + last)),
  );
  return (text) => codes.has(text);
}

export const CURRENCY_CODES =
  'AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOBV BRL BSD BTN BWP BYN BZD CAD CDF ' +
  'CHEFW CLFP CNY COPU CRC CUCP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS GIP GMD GNF GTQ GYD ' +
  'HKD HNL HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT LAK LBP LKR LRD LSL ' +
  'LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXNV MYR MZN NAD NGN NIO NOK NPR NZD OMR PAB PEN PGK PHP PKR ' +
  'PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SVC SYP SZL THB TJS TMT TND TOP ' +
  'TRY TTD TWD TZS UAH UGX USDN UYIUW UZS VEDS VND VUV WST XADFGU XBABCD XCDG XDR XOF XPDFT XSU XTS XUA XXX YER ' +
  'ZAR ZMW ZWG';

export const CURRENCY_NUMBERS =
  '008 012 0326 0448 05012 06048 072 084 0906 1048 116 124 1326 144 1526 1704 188 192 2038 214 222 23028 242 262 ' +
  '270 292 32048 332 34048 3526 36048 376 388 39268 40048 410478 4226 4304 446 4548 462 4804 4968 504 5126 524 ' +
  '5323 548 5548 566 578 586 5908 60048 634 6436 654 682 690 70246 710 728 748 7526 7604 776 78048 8007 818 826 ' +
  '834 840 858 860 8826 901 92456789 93013468 9401346789 95012356789 96012345789 97012356789 9801456 990479';

export const CURRENCY_NAMES =
  'ADB Unit of Account|Afghani|Algerian Dinar|Arab Accounting Dinar|Argentine Peso|Armenian Dram|Aruban Florin|' +
  'Australian Dollar|' +
  'Azerbaijan Manat|Bahamian Dollar|Bahraini Dinar|Baht|Balboa|Barbados Dollar|Belarusian Ruble|Belize Dollar|' +
  'Bermudian Dollar|Boliviano|Bolívar Soberano|Bond Markets Unit European Composite Unit (EURCO)|' +
  'Bond Markets Unit European Monetary Unit (E.M.U.-6)|Bond Markets Unit European Unit of Account 17 (E.U.A.-17)|' +
  'Bond Markets Unit European Unit of Account 9 (E.U.A.-9)|Brazilian Real|Brunei Dollar|Bulgarian Lev|' +
  'Burundi Franc|CFA Franc BCEAO|CFA Franc BEAC|CFP Franc|Cabo Verde Escudo|Canadian Dollar|Caribbean Guilder|' +
  'Cayman Islands Dollar|Chilean Peso|Colombian Peso|Comorian Franc|Congolese Franc|Convertible Mark|Cordoba Oro|' +
  'Costa Rican Colon|Cuban Peso|Czech Koruna|Dalasi|Danish Krone|Denar|Djibouti Franc|Dobra|Dominican Peso|Dong|' +
  'East Caribbean Dollar|Egyptian Pound|El Salvador Colon|Ethiopian Birr|Euro|Falkland Islands Pound|Fiji Dollar|' +
  'Forint|Ghana Cedi|Gibraltar Pound|Gold|Gourde|Guarani|Guinean Franc|Guyana Dollar|Hong Kong Dollar|Hryvnia|' +
  'Iceland Krona|Indian Rupee|Iranian Rial|Iraqi Dinar|Jamaican Dollar|Jordanian Dinar|Kenyan Shilling|Kina|' +
  'Kuwaiti Dinar|Kwanza|Kyat|Lao Kip|Lari|Lebanese Pound|Lek|Lempira|Leone|Liberian Dollar|Libyan Dinar|Lilangeni|' +
  'Loti|Malagasy Ariary|Malawi Kwacha|Malaysian Ringgit|Mauritius Rupee|Mexican Peso|' +
  'Mexican Unidad de Inversion (UDI)|Moldovan Leu|Moroccan Dirham|Mozambique Metical|Mvdol|Naira|Nakfa|' +
  'Namibia Dollar|Nepalese Rupee|Netherlands Antillean Guilder|New Israeli Sheqel|New Taiwan Dollar|' +
  "New Zealand Dollar|Ngultrum|North Korean Won|Norwegian Krone|Ouguiya|Pa'anga|Pakistan Rupee|Palladium|Pataca|" +
  'Peso Convertible|Peso Uruguayo|Philippine Peso|Platinum|Pound Sterling|Pula|Qatari Rial|Quetzal|Rand|' +
  'Rial Omani|Riel|Romanian Leu|Rufiyaa|Rupiah|Russian Ruble|Rwanda Franc|SDR (Special Drawing Right)|' +
  'Saint Helena Pound|Saudi Riyal|Serbian Dinar|Seychelles Rupee|Silver|Singapore Dollar|Sol|' +
  'Solomon Islands Dollar|Som|Somali Shilling|Somoni|South Sudanese Pound|Sri Lanka Rupee|Sucre|Sudanese Pound|' +
  'Surinam Dollar|Swedish Krona|Swiss Franc|Syrian Pound|Taka|Tala|Tanzanian Shilling|Tenge|' +
  'Trinidad and Tobago Dollar|Tugrik|Tunisian Dinar|Turkish Lira|Turkmenistan New Manat|UAE Dirham|US Dollar|' +
  'US Dollar (Next day)|Uganda Shilling|Unidad Previsional|Unidad de Fomento|Unidad de Valor Real|' +
  'Uruguay Peso en Unidades Indexadas (UI)|Uzbekistan Sum|Vatu|WIR Euro|WIR Franc|Won|Yemeni Rial|Yen|' +
  'Yuan Renminbi|Zambian Kwacha|Zimbabwe Gold|Zloty';

/** ISO 639-2/T, without the range for local use. */
export const LONG_LANGUAGE_CODES =
  'aar abk aceh aday afahr ain akak alegt amh angp apa aracgnptw asmt ath aus avae awa aym aze badiklmnst bejlmnr ' +
  'bho bihkns bla bnt bods brae btk buagl byn cadirtu cebls chabegkmnopruvy cmc cnr coprs cpefp crehp csb cus cym ' +
  'daknry delnu dgr dinv doi dra dsb duam dyu dzo efi egy eka ellx engm epo est eus eweo fanost fijlnu fon ' +
  'framorsy fulr gaay gba gemz gil glaegv gmh gohnrt grbcn gsw guj gwi haituw hebr hilmnt hmno hrv hsb hunp hye ' +
  'ibao ido iii ijo iku ileo inacdeh ipk irao isl ita jav jbo jpnr jrb kaabclmnrstuwz kbd khaimo kiknr kmb ' +
  'kokmnrs kpe krclou kuamrt ladhmotv lez limnt lolz ltz luabginos madghiklnprs mdfr men mga micns mkdh mlgt ' +
  'mncio mohns mri msa mulns mwlr myanv nahipuv nbl ndeos nepw niacu nld nno nobgnr nqo nso nub nwc nyamno nzi ' +
  'oci oji orim osas otao paaglmnpu peo phin pli polnr prao pus que rajpr roahmn runps sadghilmnst scno selm sgan ' +
  'shn sidnot slakv smaeijnos snadk sogmnt spa sqi srdnpr ssaw suknsx swae sycr tahimt telmrt tgkl tha tigrv tkl ' +
  'tlhi tmh togn tpi tsino tukmprt tvl twi tyv udm uga uig ukr umb und urd uzb vai ven vie volt waklrs wen wln ' +
  'wol xal xho yaop yid yor ypk zap zbl zen zgh zhao znd zuln zxx zza';

// The currencies are the ISO 4217 list of 25 June 2024, and the Caribbean guilder. validator lacks ZWG and XCG.

export const CURRENCY_CODES =
  'AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BGN BHD BIF BMD BND BOB BOV BRL BSD BTN BWP BYN BZD CAD ' +
  'CDF CHE CHF CHW CLF CLP CNY COP COU CRC CUC CUP CVE CZK DJF DKK DOP DZD EGP ERN ETB EUR FJD FKP GBP GEL GHS ' +
  'GIP GMD GNF GTQ GYD HKD HNL HTG HUF IDR ILS INR IQD IRR ISK JMD JOD JPY KES KGS KHR KMF KPW KRW KWD KYD KZT ' +
  'LAK LBP LKR LRD LSL LYD MAD MDL MGA MKD MMK MNT MOP MRU MUR MVR MWK MXN MXV MYR MZN NAD NGN NIO NOK NPR NZD ' +
  'OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SDG SEK SGD SHP SLE SOS SRD SSP STN SVC SYP ' +
  'SZL THB TJS TMT TND TOP TRY TTD TWD TZS UAH UGX USD USN UYI UYU UYW UZS VED VES VND VUV WST XAF XAG XAU XBA ' +
  'XBB XBC XBD XCD XCG XDR XOF XPD XPF XPT XSU XTS XUA XXX YER ZAR ZMW ZWG';

export const CURRENCY_NUMBERS =
  '008 012 032 036 044 048 050 051 052 060 064 068 072 084 090 096 104 108 116 124 132 136 144 152 156 170 174 ' +
  '188 192 203 208 214 222 230 232 238 242 262 270 292 320 324 328 332 340 344 348 352 356 360 364 368 376 388 ' +
  '392 398 400 404 408 410 414 417 418 422 426 430 434 446 454 458 462 480 484 496 498 504 512 516 524 532 533 ' +
  '548 554 558 566 578 586 590 598 600 604 608 634 643 646 654 682 690 702 704 706 710 728 748 752 756 760 764 ' +
  '776 780 784 788 800 807 818 826 834 840 858 860 882 886 901 924 925 926 927 928 929 930 931 933 934 936 938 ' +
  '940 941 943 944 946 947 948 949 950 951 952 953 955 956 957 958 959 960 961 962 963 964 965 967 968 969 970 ' +
  '971 972 973 975 976 977 978 979 980 981 984 985 986 990 994 997 999';

export const CURRENCY_NAMES =
  'ADB Unit of Account|Afghani|Algerian Dinar|Argentine Peso|Armenian Dram|Aruban Florin|Australian Dollar|' +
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
  'aar abk ace ach ada ady afa afh afr ain aka akk ale alg alt amh ang anp apa ara arc arg arn arp art arw asm ' +
  'ast ath aus ava ave awa aym aze bad bai bak bal bam ban bas bat bej bel bem ben ber bho bih bik bin bis bla ' +
  'bnt bod bos bra bre btk bua bug bul byn cad cai car cat cau ceb cel ces cha chb che chg chk chm chn cho chp ' +
  'chr chu chv chy cmc cnr cop cor cos cpe cpf cpp cre crh crp csb cus cym dak dan dar day del den deu dgr din ' +
  'div doi dra dsb dua dum dyu dzo efi egy eka ell elx eng enm epo est eus ewe ewo fan fao fas fat fij fil fin ' +
  'fiu fon fra frm fro frr frs fry ful fur gaa gay gba gem gez gil gla gle glg glv gmh goh gon gor got grb grc ' +
  'grn gsw guj gwi hai hat hau haw heb her hil him hin hit hmn hmo hrv hsb hun hup hye iba ibo ido iii ijo iku ' +
  'ile ilo ina inc ind ine inh ipk ira iro isl ita jav jbo jpn jpr jrb kaa kab kac kal kam kan kar kas kat kau ' +
  'kaw kaz kbd kha khi khm kho kik kin kir kmb kok kom kon kor kos kpe krc krl kro kru kua kum kur kut lad lah ' +
  'lam lao lat lav lez lim lin lit lol loz ltz lua lub lug lui lun luo lus mad mag mah mai mak mal man map mar ' +
  'mas mdf mdr men mga mic min mis mkd mkh mlg mlt mnc mni mno moh mon mos mri msa mul mun mus mwl mwr mya myn ' +
  'myv nah nai nap nau nav nbl nde ndo nds nep new nia nic niu nld nno nob nog non nor nqo nso nub nwc nya nym ' +
  'nyn nyo nzi oci oji ori orm osa oss ota oto paa pag pal pam pan pap pau peo phi phn pli pol pon por pra pro ' +
  'pus que raj rap rar roa roh rom ron run rup rus sad sag sah sai sal sam san sas sat scn sco sel sem sga sgn ' +
  'shn sid sin sio sit sla slk slv sma sme smi smj smn smo sms sna snd snk sog som son sot spa sqi srd srn srp ' +
  'srr ssa ssw suk sun sus sux swa swe syc syr tah tai tam tat tel tem ter tet tgk tgl tha tig tir tiv tkl tlh ' +
  'tli tmh tog ton tpi tsi tsn tso tuk tum tup tur tut tvl twi tyv udm uga uig ukr umb und urd uzb vai ven vie ' +
  'vol vot wak wal war was wen wln wol xal xho yao yap yid yor ypk zap zbl zen zgh zha zho znd zul zun zxx zza';

import * as is from '../../../src/rules/regions.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.locale,
    valid: ['pt_BR', 'fr', 'EN-gb', 'de_AT.UTF-8', 'de_DE@euro'],
    invalid: ['pt_QQ', 'qq_BR', 'por', 'pt_', 'pt BR'],
  },
  {
    rule: is.locale,
    args: [true],
    valid: ['pt_BR', 'fr'],
    invalid: ['pt-BR', 'pt_br', 'FR', 'de_AT.UTF-8'],
  },
  {
    rule: is.language,
    valid: ['sv', 'zh'],
    invalid: ['qq', 'SV', 'swe'],
  },
  {
    rule: is.language,
    args: [true],
    valid: ['swe', 'fra', 'haw'],
    invalid: ['fre', 'sv', 'qqq', 'SWE', 'e s'],
  },
  {
    rule: is.country,
    valid: ['BR', 'GB', 'SS'],
    invalid: ['UK', 'br', 'BRA', 'EU', 'ß'],
  },
  {
    rule: is.country,
    args: [true],
    valid: ['BRA', 'GBR'],
    invalid: ['BR', 'bra', 'GER'],
  },
  {
    rule: is.timezone,
    valid: ['America/Sao_Paulo', 'asia/kolkata', 'UTC', 'Etc/GMT+5', 'US/Pacific', 'CET'],
    invalid: ['America/Atlantis', '+01:00', 'PST', 'Paris', 'SystemV/EST5'],
  },
  {
    rule: is.timezone,
    args: [true],
    valid: ['Asia/Kolkata', 'Europe/Kyiv', 'America/Port-au-Prince', 'Etc/UTC', 'US/Eastern', 'UTC'],
    invalid: ['asia/kolkata', 'Asia/KOLKATA', 'Europe/paris', 'utc', 'Us/Eastern'],
  },
  {
    rule: is.currency,
    valid: ['CHF', 'JPY', 'ZWG', 'XCG'],
    invalid: ['DEM', 'chf', 'CH', 'BTC', 'D A'],
  },
  {
    rule: is.currency,
    args: [true],
    valid: ['756', '008'],
    invalid: ['8', '001', 'CHF'],
  },
  {
    rule: is.currencyName,
    valid: ['Swiss Franc', 'pound sterling', 'Yen', 'Pa’anga'],
    invalid: ['Franc', 'CHF', 'Bitcoin'],
  },
  {
    rule: is.postalCode,
    args: ['DE'],
    valid: ['10115', '80331'],
    invalid: ['1011', '101150', 'D-10115'],
  },
  {
    rule: is.postalCode,
    args: ['ca'],
    valid: ['K1A 0B1', 'k1a0b1'],
    invalid: ['K1A\n0B1', 'D1A 0B1'],
  },
  {
    rule: is.postalCode,
    args: ['GB'],
    valid: ['SW1A 1AA', 'm11ae', 'GIR 0AA'],
    invalid: ['SW1A', 'M1 ', 'B33'],
  },
  {
    rule: is.postalCode,
    valid: ['SW1A 1AA', '94105-1804', 'AD100'],
    invalid: ['12', 'nowhere', 'SW1A'],
  },
  {
    rule: is.geolocation,
    valid: ['48.8584, 2.2945', '-90,180', '+0.5 , -179.99'],
    invalid: ['90.1, 0', '0, -180.5', '48.8584', '48.8584 2.2945', '48., 2'],
  },
];

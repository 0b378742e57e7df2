import * as is from '../../../src/rules/encoding.js';
import type { RuleCase } from '../../support/rule-case.js';

export const cases: RuleCase[] = [
  {
    rule: is.json,
    valid: ['{"cups":2}', ' [] ', 'null', '4', '"tea"'],
    invalid: ['{cups:2}', '[1,]', '[1', "'tea'", 'NaN', '', { cups: 2 }],
  },
  { rule: is.base64, valid: ['dGVhcw==', 'dGVh', '+/8='], invalid: ['dGVhcw', '-_8=', 'dG=h', 'd===', 'dGVh\n', ''] },
  { rule: is.base64url, valid: ['-_8', 'dGVhcw', 'dGVhcw=='], invalid: ['+/8=', 'dGVhc', 'dGVhcw=', ''] },
  {
    rule: is.xml,
    valid: [
      '<tea cups="2">green</tea>',
      '<?xml version="1.0"?>\n<a><![CDATA[<]]><!-- b -->&amp;&#233;</a>\n',
      '\ufeff<a/>',
      '<!DOCTYPE a [<!ENTITY tea "green">]><a>&tea;&tea;</a>',
      '<!DOCTYPE a SYSTEM "a.dtd"><a b="&eacute;">&nbsp;</a>',
    ],
    invalid: [
      '<tea>green</cup>',
      '<a><b></a></b>',
      '<a/><b/>',
      '<a b=2/>',
      '<a b="1" b="2"/>',
      '<a>&nbsp;</a>',
      '<?xml version="1.0" standalone="yes"?><!DOCTYPE a SYSTEM "a.dtd"><a>&nbsp;</a>',
      '<!DOCTYPE a SYSTEM "a.dtd"><a>&b c;</a>',
      '<!DOCTYPE a SYSTEM "a.dtd"><a>&;</a>',
      '<a>&</a>',
      '<a>\u0000</a>',
      '<a/>b',
      'tea',
      '',
    ],
  },
  { rule: is.base64url, valid: ['-_8', '-_8=', 'dA', 'dA=='], invalid: ['+/8=', 'dA=', 'dGVh=', 'd===', 'd'] },
  {
    rule: is.xml,
    valid: [
      '<!DOCTYPE a [<!ELEMENT a (#PCDATA|b)*><!ELEMENT b ((c,d?)|e+)><!ATTLIST a id ID #IMPLIED size (s|1) "s">]><a/>',
      '<!DOCTYPE a [<!NOTATION n PUBLIC "n"><!ENTITY e SYSTEM "e" NDATA n><!-- ] --><?p ]?>]><a/>',
    ],
    invalid: [
      '<!DOCTYPE a [ garbage ]><a/>',
      '<!DOCTYPE a [<!ELEMENT a>]><a/>',
      '<!DOCTYPE a [<!ELEMENT a (b,c|d)>]><a/>',
      '<!DOCTYPE a [<!ATTLIST a b CDATA>]><a/>',
      '<!DOCTYPE a [<!ENTITY e "&">]><a/>',
      '<!DOCTYPE a [<b/>]><a/>',
    ],
  },
];

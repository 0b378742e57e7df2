import * as is from '../../../src/rules/identifiers.js';
import type { RuleCase } from '../../support/rule-case.js';

const encode = (text: string) => Buffer.from(text).toString('base64url');
const header = encode('{"alg":"HS256"}');
const payload = encode('{"sub":"bo"}');

export const cases: RuleCase[] = [
  {
    rule: is.uuid,
    valid: ['7c1f0b52-9d3e-4a68-b1c4-5e2f8a90d637', '7C1F0B52-9D3E-0A68-01C4-5E2F8A90D637'],
    invalid: [
      '7c1f0b52-9d3e-4a68-b1c4',
      '7c1f0b529d3e4a68b1c45e2f8a90d637',
      '7c1f0b52-9d3e-4a68-b1c4-5e2f8a90d63g',
      '{7c1f0b52-9d3e-4a68-b1c4-5e2f8a90d637}',
      '7c1f0b52-9d3e-4a68-b1c4-5e2f8a90d637\n',
    ],
    differs: 'It knows versions 1 to 8.',
  },
  {
    rule: is.uuid,
    args: [4],
    valid: ['7c1f0b52-9d3e-4a68-b1c4-5e2f8a90d637'],
    invalid: ['7c1f0b52-9d3e-7a68-b1c4-5e2f8a90d637', '7c1f0b52-9d3e-4a68-c1c4-5e2f8a90d637'],
  },
  {
    rule: is.uuid,
    args: ['v7'],
    valid: ['7c1f0b52-9d3e-7a68-81c4-5e2f8a90d637'],
    invalid: ['7c1f0b52-9d3e-4a68-b1c4-5e2f8a90d637'],
  },
  {
    rule: is.version,
    valid: ['2.14.0', 'v3.0.0-rc.2+build.7'],
    invalid: ['2.14', '02.1.0', '2.1.0-01', 'vv2.1.0', `2.1.0-${'a'.repeat(256)}`],
  },
  {
    rule: is.ulid,
    valid: ['01JX3M8Q7RZ5T2V9WKB4C6D0EF', '01jx3m8q7rz5t2v9wkb4c6d0ef'],
    invalid: ['01JX3M8Q7RZ5T2V9WKB4C6D0EU', '81JX3M8Q7RZ5T2V9WKB4C6D0EF', '01JX3M8Q7R'],
  },
  {
    rule: is.jwt,
    valid: [`${header}.${payload}.c2lnbmVk`, `${encode('{"alg":"none","kid":"???>>>"}')}.${payload}.`],
    invalid: [
      'www.example.org',
      '..',
      `${header}..c2ln`,
      `${header}.${payload}`,
      `${header}.${payload}.a.b`,
      `${header}.${payload}.c2l+`,
      `${payload}.${payload}.c2ln`,
      `${encode('null')}.${payload}.c2ln`,
    ],
  },
  {
    rule: is.mimeType,
    valid: [
      'image/png',
      'application/vnd.api+json',
      'application/json; charset=utf-8',
      'video/mp4;codecs="avc1, mp4a"',
    ],
    invalid: [
      'png',
      'image/',
      'picture/png',
      'image/*',
      'text/html;',
      'text/html; charset',
      'text/html;\ncharset=utf-8',
    ],
  },
  {
    rule: is.mimeType,
    valid: ['text/html ; charset=utf-8', 'text/html\t;\tcharset="utf-8"', 'haptics/ivs'],
    invalid: ['text/html ', 'text/html; charset = utf-8', 'text /html'],
  },
  {
    rule: is.mongoId,
    valid: ['65f1c0ffee0ddba11ad0beef', '65F1C0FFEE0DDBA11AD0BEEF'],
    invalid: ['65f1c0ffee0ddba11ad0bee', '0x65f1c0ffee0ddba11ad0be', '65f1c0ffee0ddba11ad0beeg', 'twelve bytes'],
  },
  {
    rule: is.nanoid,
    valid: ['q7Lr_0Zk-3TfW9aXp2MbE'],
    invalid: ['q7Lr_0Zk', 'q7Lr_0Zk+3TfW9aXp2MbE', 'q7Lr_0Zk-3TfW9aXp2MbEE'],
  },
  { rule: is.nanoid, args: [8], valid: ['q7Lr_0Zk'], invalid: ['q7Lr_0Zk-3TfW9aXp2MbE'] },
  {
    rule: is.cuid2,
    valid: ['k3v9x0qd7m2hf8w1ba5tz6ne', 'a1'],
    invalid: ['3kv9x0qd7m2hf8w1ba5tz6ne', 'K3v9', 'a', 'a'.repeat(33), 'a-1'],
  },
  {
    rule: is.hash,
    args: ['md5'],
    valid: ['d41d8cd98f00b204e9800998ecf8427e', 'D41D8CD98F00B204E9800998ECF8427E'],
    invalid: ['d41d8cd9', 'g'.repeat(32), 'a'.repeat(40)],
  },
  { rule: is.hash, args: ['SHA-256'], valid: ['a'.repeat(64)], invalid: ['a'.repeat(32)] },
];

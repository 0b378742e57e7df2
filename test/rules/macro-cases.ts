/** Values that each built-in macro passes and fails. The first of each are its example in the docs. */
export const macroCases = {
  nullable: { valid: [null, undefined, 'tea'], invalid: ['', 0, []] },
  alnumDash: { valid: ['green-tea_2'], invalid: ['green tea', 'thé', ''] },
  twitterHandle: { valid: ['tea_shop'], invalid: ['@tea_shop', '2teas', 'a'.repeat(16)] },
  gmail: { valid: ['bo@gmail.com'], invalid: ['bo@example.org', '@gmail.com'] },
  eduMail: { valid: ['bo@example.edu'], invalid: ['bo@example.org', 'example.edu'] },
};

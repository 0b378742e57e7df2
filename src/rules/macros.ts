/** The built-in macros. */
export const MACROS: Readonly<Record<string, string>> = {
  nullable: 'null^~empty',
  alnumDash: 'matches:"/^[A-Za-z0-9_-]+$/"',
  twitterHandle: 'matches:"/^[A-Za-z_][A-Za-z0-9_]{0,14}$/"',
  gmail: 'email&string.contains:"@gmail."',
  eduMail: 'email&string.endsWith:".edu"',
};

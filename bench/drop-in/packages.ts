// The packages of one side of the benchmark, which `SIDE` names.
async function load() {
  const { SIDE } = process.env;
  if (SIDE === 'before') return { ...(await import('class-validator')), ...(await import('class-transformer')) };
  if (SIDE === 'registered') await import('rulebound/class-validator/register');
  return import('rulebound/class-validator');
}

export const packages = await load();

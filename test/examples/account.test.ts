import { expect, test, vi } from 'vitest';

test('the account refuses what would make it invalid', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  await import('../../examples/account/main.js');
  const lines = log.mock.calls.flat();
  log.mockRestore();
  expect(lines).toEqual([
    'deposit 50.00: done',
    'deposit a fraction of a cent: Argument 1 of deposit() must be a whole number',
    'withdraw 20.00: done',
    'withdraw 40.00: The balance does not cover this',
    'blank the holder: Holder must be between 2 and 80 characters long',
    'order statements for day 31: Statement day must be between 1 and 28',
    'order statements for day 1: done',
    'Mara Lind, DE89370400440532013000: 3000 cents, statements to mara@example.com',
  ]);
});

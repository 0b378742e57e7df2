import { parse, ValidationError } from 'rulebound';
import { Account } from './account.js';

const account = parse(Account, { holder: ' Mara Lind ', iban: 'de89 3704 0044 0532 0130 00' });

const attempts: Record<string, () => unknown> = {
  'deposit 50.00': () => account.deposit(5000),
  'deposit a fraction of a cent': () => account.deposit(1.5),
  'withdraw 20.00': () => account.withdraw(2000, 'Groceries'),
  'withdraw 40.00': () => account.withdraw(4000),
  'blank the holder': () => {
    account.holder = ' ';
  },
  'order statements for day 31': () => account.sendStatements('mara@example.com', 31),
  'order statements for day 1': () => account.sendStatements('mara@example.com', 1),
};

for (const [name, attempt] of Object.entries(attempts)) {
  try {
    attempt();
    console.log(`${name}: done`);
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error;
    console.log(`${name}: ${error.issues.map(({ message }) => message).join('; ')}`);
  }
}
console.log(`${account.holder}, ${account.iban}: ${account.balance} cents, statements to ${account.email}`);

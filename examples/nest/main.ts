// A lending library, half way from class-validator to rulebound. To run it, after `npm ci` in the root:
//   npm --prefix fixtures/class-validator ci && npm --prefix fixtures/class-validator start
import 'rulebound/class-validator/register';
import { createApp } from './app.js';

const app = await createApp();
await app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1');
console.log(`The API is described at ${await app.getUrl()}/docs`);

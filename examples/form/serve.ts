// npm run example:form [port]
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { serveForm } from './server.js';

const server = await serveForm(fileURLToPath(new URL('main.ts', import.meta.url)), Number(process.argv[2] ?? 4173));
console.log(`The form is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);

// Usage: npm start [-- folder]. Validates the package.json of every package in the folder, by default node_modules.
import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import { findManifests } from './find.js';
import { report } from './report.js';

const given = process.argv[2] ?? 'node_modules';
const isFile = statSync(given, { throwIfNoEntry: false })?.isFile();
const files = isFile ? [given] : findManifests(given);

if (files.length) console.log(report(isFile ? dirname(given) : given, files));
else {
  console.error(`There is no package.json in ${given}. Give a project, or a folder of packages such as node_modules.`);
  process.exitCode = 1;
}

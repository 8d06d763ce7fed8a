// A setup file: V8 notes which functions of the built package a test file runs, for scripts/check-coverage.js.
// Vitest's own coverage gives wrong counts for modules that Node loads itself.
import { randomUUID } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { afterAll } from 'vitest';

const DIST = new URL('../../dist/', import.meta.url).href;
const REPORTS = new URL('../../coverage/', import.meta.url);

const session = new Session();
session.connect();
await session.post('Profiler.enable');
await session.post('Profiler.startPreciseCoverage', { callCount: true });

afterAll(async () => {
  const { result } = await session.post('Profiler.takePreciseCoverage');
  const scripts = result.filter(({ url }) => url.startsWith(DIST) && url.endsWith('.js'));
  mkdirSync(REPORTS, { recursive: true });
  writeFileSync(new URL(`${randomUUID()}.json`, REPORTS), JSON.stringify({ result: scripts }));
  session.disconnect();
});

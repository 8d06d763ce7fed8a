import { expect, it } from 'vitest';
import { ownSamples } from '../support/samples.js';
import { fuzzEdits, fuzzParser } from './fuzz.js';

it('leaves valid code valid through random edits', () => expect(fuzzEdits(ownSamples(), 0, 1000)).toEqual([]));
it('agrees with PHP on mutated files', () => expect(fuzzParser(ownSamples(), 0, 1500)).toEqual([]));

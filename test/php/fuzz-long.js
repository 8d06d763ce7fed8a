// usage: npm run fuzz -- [FOLDER_OF_PHP] [ROUNDS] [FIRST_SEED]
import { ownSamples, samplesIn } from '../support/samples.js';
import { fuzzEdits, fuzzParser } from './fuzz.js';

const [folder, rounds = 10000, seed = 1000000] = process.argv.slice(2);
const samples = (folder ? samplesIn(folder) : ownSamples()).filter(({ text }) => text.length < 30000);
const faults = [];
for (let done = 0; done < Number(rounds); done += 2000) {
  const some = samples.filter(
    (_, i) => samples.length < 500 || (i + done / 2000) % Math.ceil(samples.length / 500) === 0,
  );
  for (const fuzz of [fuzzEdits, fuzzParser])
    faults.push(...fuzz(some, Number(seed) + done, Math.min(2000, rounds - done)));
}
for (const fault of faults) console.log(fault);
console.log(`${rounds} sequences of edits and ${rounds} mutated files: ${faults.length} faults`);
process.exitCode = faults.length === 0 ? 0 : 1;

// Runs the classes of many schemas on their data, in one PHP process.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PhpMorphError, Project } from 'php-morph';
import { generateClasses } from 'php-morph/generate';
import { runPhp } from './php.js';

/**
 * For each `{ schema, texts }`, the error that refused the schema, or for each JSON text what `json_encode` gives
 * back, `null` if it was refused: once decoded as arrays and once as objects.
 */
export function roundTrips(folder, cases) {
  const project = Project.open(folder);
  const jobs = cases.map(({ schema, texts }, i) => {
    try {
      const { files } = generateClasses(schema, {
        namespace: `S${i}`,
        out: join(folder, `S${i}`),
        name: 'Root',
        project,
      });
      return { texts, sources: files.map(String), root: `S${i}\\${files[0].getClassName()}` };
    } catch (error) {
      if (!(error instanceof PhpMorphError)) throw error;
      return { error: error.message };
    }
  });
  writeFileSync(join(folder, 'jobs.json'), JSON.stringify(jobs));
  return runPhp(`
    declare(strict_types=1);
    set_error_handler(fn ($level, $message) => throw new ErrorException($message));
    $results = [];
    foreach (json_decode(file_get_contents('${folder}/jobs.json')) as $job) {
      if (isset($job->error)) { $results[] = $job; continue; }
      foreach ($job->sources as $source) eval(substr($source, 5));
      $try = function ($text, $asArrays) use ($job) {
        $make = [$job->root, enum_exists($job->root) ? 'from' : 'fromArray'];
        $data = json_decode($text, $asArrays);
        try { $made = $make($data); } catch (InvalidArgumentException|TypeError|ValueError) { return null; }
        return json_encode($made, JSON_THROW_ON_ERROR);
      };
      $results[] = array_map(fn ($text) => ['arrays' => $try($text, true), 'objects' => $try($text, false)], $job->texts);
    }
    echo json_encode($results);`);
}

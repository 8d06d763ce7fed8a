import { visible } from '../../language/errors/visible.js';
import type { Failure } from '../runner/process-file.js';
import { err, placeOf } from './output.js';

/** A code frame with its control characters spelled out, and its marker still below the place. */
function visibleFrame(frame: string): string {
  const lines = frame.split('\n');
  const shown = lines.map((line, i) => {
    const before = /^[ \t|]*(?=\^)/.exec(line)?.[0];
    if (before === undefined || i === 0) return line;
    const above = lines[i - 1]!.slice(0, before.length);
    return before + ' '.repeat(visible(above).length - above.length) + line.slice(before.length);
  });
  return visible(shown.join('\n'));
}

export function describeFailure(path: string | undefined, failure: Failure, colors = err): string {
  // Of a stack, only the frames in the user's own code help.
  const frames =
    failure.stack
      ?.split('\n')
      .filter((line) => /^\s+at /.test(line) && !/node:|node_modules|[\\/]dist[\\/]/.test(line)) ?? [];
  const place = placeOf(path, failure);
  const head = `${colors.red('error')} ${place && `${colors.bold(place)}: `}${failure.code || failure.name === 'Error' ? '' : `${visible(failure.name)}: `}${visible(failure.message)}`;
  return `${[head, failure.frame && visibleFrame(failure.frame), ...frames.slice(0, 3).map(visible).map(colors.dim)].filter(Boolean).join('\n')}\n`;
}

import { visible } from '../../language/errors/visible.js';
import type { Finding } from './findings.js';

const asData = (text: string) => visible(text.replace(/[%\r\n]/g, encodeURIComponent));
const asProperty = (text: string) => asData(text).replace(/[:,]/g, encodeURIComponent);

/** A finding as a workflow command of GitHub Actions. */
export function toWorkflowCommand({ rule, level, message, path, line, column, endLine }: Finding): string {
  const properties = Object.entries({ file: path, line, endLine, col: column, title: `php-morph ${rule}` })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${asProperty(String(value))}`);
  return `::${level === 'note' ? 'notice' : level} ${properties.join(',')}::${asData(message)}\n`;
}

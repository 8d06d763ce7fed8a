// Prints the Markdown index of a folder: the one that is given, or the small app's.
import { buildIndex, indexToMarkdown } from 'php-morph';
import { copyOfApp } from './copy-of-app.js';

process.stdout.write(indexToMarkdown(buildIndex('.', { root: process.argv[2] ?? copyOfApp() })));

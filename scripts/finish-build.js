import { chmodSync, cpSync } from 'node:fs';
import { bundleBrowserScripts } from './bundle-browser.js';

// The compiler does not mark the command as executable.
chmodSync('dist/cli/main.js', 0o755);

bundleBrowserScripts();

// Chinese, Japanese and Korean PDFs name these tables. They are all that is needed of a 37 MB package.
cpSync('node_modules/pdfjs-dist/cmaps', 'dist/catalog/documents/cmaps', { recursive: true });

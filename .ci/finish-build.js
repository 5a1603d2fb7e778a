// The compiler does not mark the command as executable.
import { chmodSync } from 'node:fs';

chmodSync('dist/cli/main.js', 0o755);

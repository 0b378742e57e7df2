import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { type BuildOptions, buildSync } from 'esbuild';

/** Only the page's own script and stylesheet: nothing inline, and no `eval` or `new Function`. */
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const read = (name: string) => readFileSync(new URL(name, import.meta.url), 'utf8');

/** Serves the form on 127.0.0.1, with `entry` bundled as its script. Port 0 takes any free one. */
export async function serveForm(entry: string, port: number, options?: BuildOptions): Promise<Server> {
  // A target of `esnext` would leave the decorators in, and browsers do not run them.
  const built = buildSync({
    ...options,
    entryPoints: [entry],
    bundle: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  });
  const files = new Map([
    ['/', { type: 'text/html', body: read('index.html') }],
    ['/style.css', { type: 'text/css', body: read('style.css') }],
    ['/main.js', { type: 'text/javascript', body: built.outputFiles[0]?.text }],
  ]);
  const server = createServer(({ url = '/' }, response) => {
    const file = files.get(url.split('?')[0] ?? '');
    response.writeHead(file ? 200 : 404, {
      'content-type': `${file?.type ?? 'text/plain'}; charset=utf-8`,
      'content-security-policy': POLICY,
    });
    response.end(file?.body ?? 'Not found');
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return server;
}

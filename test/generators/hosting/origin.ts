/**
 * The browser knows both servers by this name, so a site's absolute links work and no port shows in a page. It treats a
 * name under `localhost` as it does an HTTPS site: scripts get a secure context, and Brotli is accepted.
 */
export const HOST = 'archive.localhost';
export const ORIGIN = `http://${HOST}`;

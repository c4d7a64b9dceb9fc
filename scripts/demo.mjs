import { serveDemo } from './serveDemo.mjs';

// With no PORT, the first free one from 8000.
const { url } = await serveDemo(process.env.PORT ? Number(process.env.PORT) : undefined);
console.log(`The example app is at ${url} (Ctrl+C stops it)`);

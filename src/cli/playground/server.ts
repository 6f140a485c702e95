import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { extname, join } from "node:path";

const MEDIA_TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

/** Serves the files of one folder on loopback. They are read beforehand, so no request ever names a path on disk. */
export async function serve(folder: string, port: number): Promise<Server> {
  const files = new Map(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
  const server = createServer(({ method, url = "/" }, response) => {
    const name = url.slice(1).split("?")[0] || "index.html";
    const content = files.get(name);
    if (method !== "GET" && method !== "HEAD") return response.writeHead(405, { Allow: "GET, HEAD" }).end();
    if (content === undefined) return response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found.\n");
    const headers = {
      "Content-Type": `${MEDIA_TYPES[extname(name)] ?? "text/plain"}; charset=utf-8`,
      "Cache-Control": "no-cache",
      "X-Content-Type-Options": "nosniff",
    };
    return response.writeHead(200, headers).end(content);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return server;
}

import { once } from "node:events";
import * as fs from "node:fs/promises";
import { type Server, createServer } from "node:http";
import type { AddressInfo } from "node:net";
import * as path from "node:path";

const site = "build/site";

const types = new Map([
  [".html", "text/html; charset=utf-8"],
  [".txt", "text/plain; charset=utf-8"],
  [".js", "text/javascript"],
  [".css", "text/css"],
  [".svg", "image/svg+xml"],
]);

/** Serves the site on loopback under a path, as the plainest of static hosts would. Port 0 takes a free one. */
export async function host(port: number, base = "/"): Promise<{ url: string; server: Server }> {
  const server = createServer((request, response) => {
    const [target = ""] = (request.url ?? "").split("?");
    const name = target.slice(base.length) || "index.html";
    if (!target.startsWith(base) || !/^\w[\w.-]*$/.test(name)) {
      response.writeHead(404).end("not found");
      return;
    }
    const type = types.get(path.extname(name)) ?? "application/octet-stream";
    fs.readFile(path.join(site, name)).then(
      (content) => response.writeHead(200, { "Content-Type": type }).end(content),
      () => response.writeHead(404).end("not found"),
    );
  });
  server.listen(port, "127.0.0.1");
  await once(server, "listening");
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`, server };
}

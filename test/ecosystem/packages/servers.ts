/** Servers on loopback that refuse whatever they are asked, and a port on which nothing listens. */
import { once } from "node:events";
import { createServer as createHttpServer } from "node:http";
import { createServer } from "node:net";

async function listening(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

/** An ErrorResponse of PostgreSQL's wire protocol. */
function postgresError() {
  const fields = Buffer.from("SFATAL\0C28P01\0Mpassword refused\0\0");
  const head = Buffer.from([0x45, 0, 0, 0, fields.length + 4]);
  return Buffer.concat([head, fields]);
}

const answering = (reply) =>
  createServer((socket) => socket.on("error", () => {}).once("data", () => socket.end(reply)));

export async function startServers() {
  const servers = await Promise.all(
    [
      createHttpServer((_, response) => response.writeHead(400, { connection: "close" }).end()),
      answering(postgresError()),
      answering("-ERR refused\r\n"),
      createServer(),
    ].map(listening),
  );
  const [http, postgres, redis, closed] = servers.map((server) => server.address().port);
  servers.pop().close();
  return { ports: { http, postgres, redis, closed }, stop: () => servers.forEach((server) => server.close()) };
}

/**
 * The HTTP server. A page can run commands, and commands can run programs, so a request must come over loopback, carry
 * the token, name this server as its Host (against DNS rebinding), and have no Origin but this server's own.
 */

const LOOPBACK = "127.0.0.1";
const SECRET_BYTES = 16;

const HEADERS = {
  "content-security-policy": "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; " +
    "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
};

function newSecret(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(SECRET_BYTES));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Takes as long wherever the two differ. */
function isSecret(guess: string, secret: string): boolean {
  let difference = guess.length ^ secret.length;
  for (let i = 0; i < secret.length; i++) difference |= guess.charCodeAt(i) ^ secret.charCodeAt(i);
  return difference === 0;
}

function refusal(status: number, reason: string): Response {
  return new Response(`${reason}\n`, { status, headers: HEADERS });
}

export class Site {
  readonly #token = newSecret();
  /** Stands for the token once. It is what a browser is started with, since other users can read a command line. */
  #ticket: string | undefined;
  readonly #server: Deno.HttpServer<Deno.NetAddr>;
  readonly #sockets = new Set<WebSocket>();

  constructor(private readonly admit: (socket: WebSocket) => void) {
    this.#server = Deno.serve({ hostname: LOOPBACK, port: 0, onListen(): void {} }, (request) => this.#answer(request));
  }

  /** The page's address. */
  get url(): string {
    return this.#addressWith(this.#token);
  }

  /** An address that leads to the page once; undefined while an earlier one is unused. */
  invitation(): string | undefined {
    return this.#ticket ? undefined : this.#addressWith(this.#ticket = newSecret());
  }

  close(): Promise<void> {
    for (const socket of this.#sockets) socket.close();
    return this.#server.shutdown();
  }

  #addressWith(secret: string): string {
    return `http://${LOOPBACK}:${this.#server.addr.port}/${secret}/`;
  }

  async #answer(request: Request): Promise<Response> {
    const [host, origin] = [request.headers.get("host") ?? "", request.headers.get("origin")];
    // Any port will do, because a tunnel may bring the page to another one.
    if (!/^(?:127\.0\.0\.1|localhost)(?::\d+)?$/.test(host)) return refusal(403, "The viewer is not at that host.");
    if (origin !== null && origin !== `http://${host}`) return refusal(403, "Other sites may not use the viewer.");
    if (request.method !== "GET") return refusal(405, "The viewer takes only GET.");
    const [, secret, ...path] = URL.parse(request.url)?.pathname.split("/") ?? ["", ""];
    if (this.#ticket && isSecret(secret, this.#ticket)) {
      this.#ticket = undefined;
      return this.#redirectToPage();
    }
    if (!isSecret(secret, this.#token)) return refusal(403, "Use the whole address that Lamella printed.");
    if (path.length === 0) return this.#redirectToPage();
    const name = path.join("/") || "index.html";
    if (name === "socket") return origin ? this.#upgrade(request) : refusal(403, "The socket needs an Origin.");
    const asset = (await import("./assets.ts")).assetNamed(name);
    if (!asset) return refusal(404, "The viewer has no such file.");
    return new Response(asset.text, { headers: { ...HEADERS, "content-type": `${asset.type}; charset=utf-8` } });
  }

  #redirectToPage(): Response {
    return new Response(null, { status: 303, headers: { ...HEADERS, location: `/${this.#token}/` } });
  }

  #upgrade(request: Request): Response {
    if (request.headers.get("upgrade")?.toLowerCase() !== "websocket") return refusal(426, "This is a WebSocket.");
    // A page that is drawing a huge frame may be slow to answer a ping.
    const { socket, response } = Deno.upgradeWebSocket(request, { idleTimeout: 0 });
    this.#sockets.add(socket);
    socket.addEventListener("open", () => this.admit(socket));
    socket.addEventListener("close", () => this.#sockets.delete(socket));
    return response;
  }
}

// A game that plays in a page under `moontile dev`, as `moontile debug` reaches it through the dev server.

import { type IncomingMessage, request } from "node:http";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { messageOf } from "../../../errors/problem.ts";
import { REQUEST_NAMES, type Requests } from "../../../tools/debug/editor-session.ts";
import { EDITOR_HEADER, EDITOR_ROUTE, type EditorRequest, type ToEditor } from "../../../tools/debug/page-messages.ts";
import { DEFAULT_PORT } from "../server.ts";
import { UsageError } from "../usage-error.ts";
import type { ATTACH_KEYS, Settings } from "./launch-keys.ts";
import type { Target, TargetListener } from "./target.ts";

export class AttachedPage implements Target {
  root = "";
  readonly requests = Object.fromEntries(
    REQUEST_NAMES.map((name) => [name, (...args: unknown[]) => this.ask(name, args)]),
  ) as unknown as Requests;
  private hasPage = false;
  private isClosed = false;
  private lastId = 0;
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  /** Requests reach the page in the order in which they were made. */
  private posts: Promise<unknown> = Promise.resolve();

  /** Throws a `UsageError` if no dev server is there. */
  static async open(settings: Settings<typeof ATTACH_KEYS>, send: TargetListener): Promise<AttachedPage> {
    const { port = DEFAULT_PORT, url = `http://localhost:${port}/`, path = "game" } = settings;
    const site = URL.canParse(url) ? new URL(url) : undefined;
    if (site?.protocol !== "http:" || !["localhost", "127.0.0.1", "[::1]"].includes(site.hostname))
      throw new UsageError(
        `"url" must be an address on this machine, such as http://localhost:${DEFAULT_PORT}/, not ${url}`,
      );
    const route = new URL(`./${path.replace(/^\/+|\/+$/g, "")}/${EDITOR_ROUTE}`, site);
    const stream = await call(route).catch((error) => {
      throw new UsageError(
        `nothing answers at ${url} (${error.code ?? messageOf(error)}); start moontile dev, and give its address as "url"`,
      );
    });
    if (stream.headers["content-type"] !== "application/x-ndjson") {
      const cause = stream.statusCode === 409 ? await text(stream) : "It is not moontile dev.";
      stream.destroy();
      throw new UsageError(`cannot attach to ${url}: ${cause}`);
    }
    const page = new AttachedPage(route, stream, send);
    await page.listen(url);
    return page;
  }

  private constructor(
    private readonly route: URL,
    private readonly stream: IncomingMessage,
    private readonly send: TargetListener,
  ) {}

  /** The page plays whether or not an editor is there. */
  begin(): void {}

  /** The dev server watches the files. */
  catchUp(): void {}

  close(): void {
    this.isClosed = true;
    this.stream.destroy();
  }

  /** Resolves once the server has said where the game is. */
  private listen(url: string): Promise<void> {
    return new Promise((resolve, reject) => {
      const lines = createInterface(this.stream).on("error", () => {});
      lines.on("line", (line) => {
        try {
          this.take(JSON.parse(line), url);
          resolve();
        } catch (error) {
          this.send({ type: "output", text: `The page sent something unreadable: ${messageOf(error)}`, isError: true });
        }
      });
      this.stream.on("close", () => {
        reject(new UsageError(`cannot attach to ${url}: the server has stopped`));
        this.dropPage();
        if (!this.isClosed) this.send({ type: "ended", status: 0 });
      });
    });
  }

  private take(message: ToEditor, url: string): void {
    if ("root" in message) {
      this.dropPage();
      this.root = message.root;
      this.hasPage = message.hasPage;
      this.send({ type: "resumed" });
      if (this.hasPage) this.send({ type: "another page" });
      else this.send({ type: "output", text: `No page has the game open. Open ${url} to debug it.`, isError: true });
    } else if ("event" in message.fromPage) this.send(message.fromPage.event);
    else {
      const { id, result, error } = message.fromPage;
      if (error === undefined) this.waiting.get(id)?.resolve(result);
      else this.waiting.get(id)?.reject(new UsageError(error));
      this.waiting.delete(id);
    }
  }

  private dropPage(): void {
    this.hasPage = false;
    for (const { reject } of this.waiting.values()) reject(new UsageError("the page has gone"));
    this.waiting.clear();
  }

  private ask(name: keyof Requests, args: unknown[]): Promise<unknown> {
    // Breakpoints are set again in the next page that comes.
    if (!this.hasPage && (name === "setBreakpoints" || name === "stopOnErrors")) return Promise.resolve(true);
    if (!this.hasPage) return Promise.reject(new UsageError("no page has the game open"));
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.waiting.set(id, { resolve, reject });
      const post = async (): Promise<void> => {
        const response = await call(this.route, { id, name, args });
        const refusal = await text(response);
        if (response.statusCode !== 200) throw new UsageError(refusal);
      };
      this.posts = this.posts.then(post).catch(reject);
    });
  }
}

/** `fetch` would give up on a stream that has been quiet for five minutes. */
function call(url: URL, message?: EditorRequest): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const options = { method: message ? "POST" : "GET", headers: { [EDITOR_HEADER]: "1" }, agent: false };
    request(url, options, resolve)
      .on("error", reject)
      .end(message && JSON.stringify(message));
  });
}

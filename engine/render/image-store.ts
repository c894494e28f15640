import { FileError, messageOf, type Problem } from "../files/problem.ts";
import type { FileSource } from "../files/source.ts";
import type { Images } from "../game/images.ts";
import type { PixelSource } from "./gpu.ts";
import { rasterizeText } from "./map-text.ts";
import { decodeImage, PAGE_SIZE, type Piece } from "./pixels.ts";

/** The pixels behind a game's image ids. An image is fetched when it is first wanted or drawn. */
export class ImageStore implements PixelSource {
  stamp = 0;
  /** Runs when pixels arrive; `isReplacement` if the GPU may hold an older version. */
  onArrival: (isReplacement: boolean) => void = () => {};
  private readonly decoded = new Map<number, Piece[]>();
  private readonly requests = new Map<number, Promise<void>>();

  constructor(
    private readonly images: Images,
    public source: FileSource,
    private readonly report: (problem: Problem) => void,
  ) {}

  /** Resolves when the images that the game has asked for have arrived or failed. */
  async loadWanted(onProgress?: (done: number, total: number) => void): Promise<void> {
    const ids = [...this.images.wanted];
    this.images.wanted.clear();
    let done = 0;
    await Promise.all(ids.map((id) => this.load(id).then(() => onProgress?.(++done, ids.length))));
  }

  /** Fetches these files again. The old pixels stay until the new ones are good. */
  async reload(paths: string[]): Promise<void> {
    const ids = [...this.requests.keys()].filter((id) => {
      const source = this.images.sources[id];
      return source.kind === "file" && paths.includes(source.image.path);
    });
    for (const id of ids) this.requests.delete(id);
    await Promise.all(ids.map((id) => this.load(id)));
  }

  get(id: number, scale: number): { pieces: Piece[]; density: number } | undefined {
    const source = this.images.sources[id];
    if (source.kind === "text") {
      const density = Math.min(Math.ceil(scale), (PAGE_SIZE - 1) / Math.max(source.width, source.height));
      return { pieces: [rasterizeText(source.text, source, density)], density };
    }
    const pieces = this.decoded.get(id);
    if (!pieces) void this.load(id);
    return pieces && { pieces, density: 1 };
  }

  private load(id: number): Promise<void> {
    const source = this.images.sources[id];
    const known = this.requests.get(id);
    if (known || source.kind !== "file") return known ?? Promise.resolve();
    const request: Promise<void> = decodeImage(this.source, source.image).then(
      (pieces) => {
        if (this.requests.get(id) !== request) return;
        const isReplacement = this.decoded.has(id);
        this.decoded.set(id, pieces);
        this.stamp++;
        this.onArrival(isReplacement);
      },
      (error) =>
        this.report(
          (error instanceof FileError ? error : new FileError({ file: source.image.path }, messageOf(error))).problem,
        ),
    );
    this.requests.set(id, request);
    return request;
  }
}

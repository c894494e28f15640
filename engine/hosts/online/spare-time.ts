// Decides how long a page may spend on catching up with a match, beyond the ticks that are due.

/** In milliseconds. A page that is not playing yet can take longer, and must, or a heavy game would never catch up. */
const WHILE_PLAYING = 8;
const WHILE_WAITING = 50;
/** Steps with less time than this between them are in one frame, and share its spare time. */
const SAME_FRAME = 1;

export class SpareTime {
  private endsAt = 0;
  private steppedAt = -Infinity;

  get isLeft(): boolean {
    return performance.now() < this.endsAt;
  }

  /** Runs one step of the session. */
  during<T>(isPlaying: boolean, step: () => T): T {
    const now = performance.now();
    // Slow steps can follow each other with no gap for ever, so time that has long run out is given again.
    if (now - this.steppedAt >= SAME_FRAME || now - this.endsAt > WHILE_WAITING)
      this.endsAt = now + (isPlaying ? WHILE_PLAYING : WHILE_WAITING);
    const result = step();
    this.steppedAt = performance.now();
    return result;
  }
}

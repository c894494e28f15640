// Holds something that has been read at the debugger's stop. Reading it takes a rehearsal, so it is done only when what
// it depends on has changed, and the last result is shown until the next one comes.

import { isSameList } from "../../../geometry/lists.ts";
import { DebugError } from "../../../tools/debug/stop.ts";

export class Reading<T> {
  private inputs: readonly unknown[] = [];
  private result: T | undefined;

  constructor(private readonly onRead: () => void) {}

  get(inputs: readonly unknown[], read: () => Promise<T>): T | undefined {
    if (isSameList(inputs, this.inputs)) return this.result;
    this.inputs = inputs;
    read().then(
      (result) => {
        if (this.inputs !== inputs) return;
        this.result = result;
        this.onRead();
      },
      // The game may have gone on before the reading had its turn.
      (error) => error instanceof DebugError || reportError(error),
    );
    return this.result;
  }
}

import { FileError, type Problem, problemKey } from "../files/problem.ts";

/** What the checks have found. A fault that several files lead to, such as a shared tileset's, counts once. */
export class Findings {
  private readonly problems = new Map<string, Problem>();

  add(...problems: Problem[]): void {
    for (const problem of problems) this.problems.set(problemKey(problem), problem);
  }

  /** Runs one step, and keeps its `FileError` so that the other steps still run. */
  async attempt<T>(step: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      this.add(error.problem);
      return undefined;
    }
  }

  /** By file and line. A fault of a whole file gets line 1, so that every finding has one form. */
  sorted(): Problem[] {
    return Array.from(this.problems.values(), (problem) => ({ ...problem, line: problem.line ?? 1 })).sort((a, b) =>
      a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1,
    );
  }
}

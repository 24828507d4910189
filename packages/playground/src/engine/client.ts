// The page's end of a worker that runs SQLite.
import type { Outcome } from "../errors";
import type { Operations } from "./worker";

export interface Request {
  readonly name: keyof Operations;
  readonly parameters: unknown[];
}

// A worker from a blob inherits the page's Content-Security-Policy. One from a file would have only
// what the server sends with it.
const WORKER_SOURCE = `import ${JSON.stringify(new URL("worker.js", import.meta.url).href)};`;
const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

/** Answers come in the order of the calls. */
export class Engine {
  private readonly worker = new Worker(WORKER_URL, { type: "module" });
  private readonly waiting: ((outcome: Outcome<unknown>) => void)[] = [];
  private failure: string | undefined;

  constructor() {
    this.worker.onmessage = (event: MessageEvent<Outcome<unknown>>) => {
      this.waiting.shift()?.(event.data);
    };
    this.worker.onerror = (event) => {
      this.failure = event.message ?? "the engine did not load; reload the page";
      for (const answer of this.waiting.splice(0)) {
        answer({ error: this.failure });
      }
    };
  }

  get isBusy(): boolean {
    return this.waiting.length > 0;
  }

  call<Name extends keyof Operations>(
    name: Name,
    ...parameters: Parameters<Operations[Name]>
  ): Promise<ReturnType<Operations[Name]>> {
    if (this.failure !== undefined) {
      return Promise.reject(new Error(this.failure));
    }
    this.worker.postMessage({ name, parameters } satisfies Request);
    return new Promise((resolve, reject) => {
      this.waiting.push((outcome) =>
        "error" in outcome
          ? reject(new Error(outcome.error))
          : resolve(outcome.value as ReturnType<Operations[Name]>),
      );
    });
  }

  /** The only way to end running SQL. Calls that wait are never answered. */
  stop(): void {
    this.worker.terminate();
    this.waiting.length = 0;
  }
}

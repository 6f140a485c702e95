/** Calls the methods of an object that lives in a worker. */

type Methods<T> = { [Name in keyof T]: (...args: never[]) => unknown };

interface Request {
  readonly id: number;
  readonly method: string;
  readonly args: unknown[];
}

interface Reply {
  readonly id: number;
  readonly result?: unknown;
  readonly error?: string;
}

export class Remote<Service extends Methods<Service>> {
  private readonly worker: Worker;
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private nextId = 0;
  private failure: string | undefined;

  constructor(script: string) {
    this.worker = new Worker(script);
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      this.waiting.get(data.id)?.(data);
      this.waiting.delete(data.id);
    };
    this.worker.onerror = () => this.stop(`${script} could not be run. Reload the page to try again.`);
  }

  call<Name extends keyof Service & string>(
    method: Name,
    ...args: Parameters<Service[Name]>
  ): Promise<Awaited<ReturnType<Service[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.failure !== undefined) throw new Error(this.failure);
      const id = this.nextId++;
      this.waiting.set(id, ({ result, error }) =>
        error === undefined ? resolve(result as never) : reject(new Error(error)),
      );
      this.worker.postMessage({ id, method, args } satisfies Request);
    });
  }

  /** Ends the worker, whatever it is doing. Calls fail with this message from now on. */
  stop(message: string): void {
    this.failure = message;
    this.worker.terminate();
    for (const [id, settle] of this.waiting) settle({ id, error: message });
    this.waiting.clear();
  }
}

/** The worker's side. It answers one call at a time, in order. */
export function expose<Service extends Methods<Service>>(service: Service): void {
  let queue = Promise.resolve();
  const answer = async ({ id, method, args }: Request): Promise<void> => {
    try {
      postMessage({ id, result: await service[method as keyof Service](...(args as never[])) } satisfies Reply);
    } catch (error) {
      postMessage({ id, error: error instanceof Error ? error.message : String(error) } satisfies Reply);
    }
  };
  addEventListener("message", ({ data }: MessageEvent<Request>) => (queue = queue.then(() => answer(data))));
}

/** Messages to a thread that waits for them without running its event loop, as a synchronous `compile` must. */
import {
  MessageChannel,
  type MessagePort,
  receiveMessageOnPort,
  type ResourceLimits,
  Worker,
} from "node:worker_threads";

/** The other end of a mailbox. */
export interface Address {
  readonly port: MessagePort;
  /** Shared: how many messages have been posted. */
  readonly posted: Int32Array;
}

export class Mailbox<Incoming, Outgoing> {
  private readonly address: Address;
  private readonly port: MessagePort;

  constructor() {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    this.address = { port: port2, posted: new Int32Array(new SharedArrayBuffer(4)) };
  }

  /** Starts the thread at the other end, whose data gets the `address`. It does not keep the process alive. */
  startThread(script: string, data: object, resourceLimits?: ResourceLimits): Worker {
    const { address } = this;
    // The options of Node that the caller runs under, such as a loader or `--eval`, are not meant for this thread.
    const options = { workerData: { ...data, address }, transferList: [address.port], resourceLimits, execArgv: [] };
    const worker = new Worker(script, options);
    // Its failure shows in the mailbox.
    worker.on("error", () => {}).unref();
    return worker;
  }

  /** The other thread gets it as an event of its port. */
  send(message: Outgoing): void {
    this.port.postMessage(message);
  }

  /** The next message, or nothing if none comes in time. */
  receive(milliseconds: number): Incoming | undefined {
    const { posted } = this.address;
    const deadline = performance.now() + milliseconds;
    for (;;) {
      const count = Atomics.load(posted, 0);
      const received = receiveMessageOnPort(this.port);
      if (received) return received.message;
      const left = deadline - performance.now();
      if (left <= 0) return undefined;
      Atomics.wait(posted, 0, count, left);
    }
  }
}

export function post<Message>({ port, posted }: Address, message: Message): void {
  port.postMessage(message);
  Atomics.add(posted, 0, 1);
  Atomics.notify(posted, 0);
}

// Work on the user's text happens in workers, so that no text can freeze the page.
const PATIENCE_SECONDS = 20;

type Reply<Answer> = { answer: Answer } | { failure: string };

/** The worker's side. */
export function answerWith<Answer>(work: (text: string) => Answer): void {
  onmessage = ({ data }: MessageEvent<string>) => {
    try {
      postMessage({ answer: work(data) } satisfies Reply<Answer>);
    } catch (error) {
      postMessage({ failure: String(error) } satisfies Reply<Answer>);
    }
  };
}

/** The page's side. Questions take turns, and one whose `signal` aborts as it waits is dropped. */
export class Background<Answer> {
  private worker?: Worker;
  private last: Promise<unknown> = Promise.resolve();

  constructor(private readonly start: () => Worker) {}

  async ask(text: string, signal: AbortSignal): Promise<Answer> {
    const turn = this.last.then(() => {
      signal.throwIfAborted();
      return this.send(text);
    });
    this.last = turn.catch(() => undefined);
    const answer = await turn;
    signal.throwIfAborted();
    return answer;
  }

  private send(text: string): Promise<Answer> {
    const worker = (this.worker ??= this.start());
    return new Promise((resolve, reject) => {
      const giveUp = (reason: string): void => {
        clearTimeout(timer);
        worker.terminate();
        this.worker = undefined;
        reject(Error(reason));
      };
      const timer = setTimeout(
        () => giveUp(`it took more than ${PATIENCE_SECONDS} seconds. Try a smaller program.`),
        PATIENCE_SECONDS * 1000,
      );
      worker.onerror = () => giveUp("its script did not load. Is the playground still served?");
      worker.onmessage = ({ data }: MessageEvent<Reply<Answer>>) => {
        if ("failure" in data) return giveUp(data.failure);
        clearTimeout(timer);
        resolve(data.answer);
      };
      worker.postMessage(text);
    });
  }
}

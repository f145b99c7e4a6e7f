import { Background } from "../background.js";
import Compiler from "../run/compiler.ts?worker";
import { runInSandbox } from "../run/sandbox.js";
import { byId, element } from "./dom.js";

export class Console {
  private readonly printed = byId("printed");
  private readonly outcome = byId("outcome");
  private readonly compiler = new Background<string>(() => new Compiler());
  private running = new AbortController();

  /** `expand` gives the expansion of the source as it is now, or nothing if that has errors. */
  constructor(private readonly expand: (signal: AbortSignal) => Promise<string | undefined>) {
    byId("run").onclick = () => void this.run();
  }

  /** Stops the program, and forgets what it printed. */
  clear(): void {
    this.running.abort();
    this.printed.replaceChildren();
    this.printed.classList.remove("stale");
    this.outcome.textContent = "";
  }

  markStale(): void {
    if (!this.outcome.textContent) return;
    this.running.abort();
    this.printed.classList.add("stale");
    this.outcome.textContent = "The source has changed";
  }

  private async run(): Promise<void> {
    this.clear();
    const { signal } = (this.running = new AbortController());
    const end = (outcome: string): void => void (this.outcome.textContent = outcome);
    const print = (text: string, isError: boolean): void =>
      this.printed.append(element("span", isError ? "error" : "", `${text}\n`));

    this.outcome.textContent = "Running…";
    try {
      const code = await this.expand(signal);
      if (code === undefined) return end("Mend the errors first");
      runInSandbox(await this.compiler.ask(code, signal), { print, end }, signal);
    } catch (error) {
      if (signal.aborted) return;
      print(`The compiler stopped: ${(error as Error).message}`, true);
      end("Not run");
    }
  }
}

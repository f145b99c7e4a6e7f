// Runs a program in a worker inside a sandboxed frame. The frame has no origin, so the program
// reaches neither the page nor its storage, and removing the frame ends the worker.
import { RUN_LIMITS, type Report } from "./protocol.js";
import runner from "./runner.ts?script";

const STARTING_SECONDS = 20;

export interface Listener {
  print(text: string, isError: boolean): void;
  /** It may be told again: a program that seemed to have finished can still fail. */
  end(outcome: string): void;
}

export function runInSandbox(program: string, listener: Listener, signal: AbortSignal): void {
  const { port1: port, port2: runnersPort } = new MessageChannel();
  const frame = document.createElement("iframe");
  let timer = setTimeout(() => stop("The sandbox did not start"), STARTING_SECONDS * 1000);
  let hasFinished = false;
  const left = { ...RUN_LIMITS };

  function stop(outcome?: string): void {
    clearTimeout(timer);
    port.onmessage = null;
    port.close();
    frame.remove();
    if (outcome) listener.end(outcome);
  }

  function print(text: string, isError: boolean): void {
    const lines = text.slice(0, left.characters).split("\n", left.lines);
    const shown = lines.join("\n");
    if (lines.length > 0) listener.print(shown, isError);
    left.lines -= lines.length;
    left.characters -= shown.length;
    if (lines.length === 0 || shown !== text) stop("Stopped: it printed too much");
  }

  port.onmessage = ({ data }: MessageEvent<Report>) => {
    if ("text" in data) {
      print(String(data.text), data.kind !== "log");
      if (data.kind === "thrown") stop("Ended with an error");
    } else if (data.kind === "started") {
      const overtime = `Stopped after ${RUN_LIMITS.seconds} seconds`;
      clearTimeout(timer);
      timer = setTimeout(() => stop(hasFinished ? undefined : overtime), RUN_LIMITS.seconds * 1000);
    } else {
      // The frame stays until its time is up, since a promise may yet settle and print.
      hasFinished = true;
      listener.end("Finished");
    }
  };
  signal.addEventListener("abort", () => stop());

  frame.hidden = true;
  frame.sandbox.add("allow-scripts");
  frame.src = "sandbox.html";
  frame.onload = () => frame.contentWindow?.postMessage({ runner, program }, "*", [runnersPort]);
  document.body.append(frame);
}

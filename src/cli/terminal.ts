import { styleText } from "node:util";

export interface Terminal {
  /** Whether it is a terminal that understands escape sequences. */
  isTerminal: boolean;
  write(text: string): void;
  style(format: "bold" | "dim" | "red" | "green" | "yellow" | "cyan", text: string): string;
}

function outputTo(stream: NodeJS.WriteStream): Terminal {
  const isTerminal = stream.isTTY && process.env.TERM !== "dumb";
  const hasColour = isTerminal && !process.env.NO_COLOR;
  return {
    isTerminal,
    write: (text) => void stream.write(text),
    style: (format, text) =>
      hasColour ? styleText(format, text, { validateStream: false }) : text,
  };
}

export const stdout = outputTo(process.stdout);
export const stderr = outputTo(process.stderr);

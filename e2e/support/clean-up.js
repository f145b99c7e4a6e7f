import { rmSync } from "node:fs";

export default function cleanUp() {
  rmSync(process.env.ENUMX_E2E_RUN, { recursive: true, force: true, maxRetries: 5 });
}

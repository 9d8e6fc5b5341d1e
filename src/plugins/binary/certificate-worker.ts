import { parentPort } from "node:worker_threads";
import { createSelfSigned } from "../../platform/certificates/issue.ts";

// Before 1.4.4, go-plugin expects the name "unused" when it dials through the broker.
parentPort?.postMessage(await createSelfSigned(["localhost", "unused"]));

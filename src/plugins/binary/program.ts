import type { ChildProcess } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { finished } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { PluginChild } from "../child-process.ts";
import type { BinarySource } from "../files/source.ts";
import { environment } from "./environment.ts";
import { commandFor } from "./executable.ts";
import type { Output } from "./output.ts";

/** A socket's whole path has room for about 100 bytes. */
const MAX_TMPDIR_BYTES = 50;
/** How long to wait for last words, from pipes that an escaped child may be holding open. */
const DRAIN_MS = 500;

/** A plugin's running executable, with its private folder. */
export class Program {
  readonly privateFolder: string;
  /** Gives how it ended, once its output has been read. */
  readonly ended: Promise<string>;
  readonly child: PluginChild;

  constructor({ manifest, folder, executable }: BinarySource, certificate: string, output: Output) {
    const { args = [], env = {} } = manifest["binary-plugin"] ?? {};
    const [file, ...leading] = commandFor(executable);
    const parent = Buffer.byteLength(tmpdir()) > MAX_TMPDIR_BYTES ? "/tmp" : tmpdir();
    const privateFolder = mkdtempSync(join(parent, "holomush-plugin-"));
    this.privateFolder = privateFolder;
    try {
      const trustedFolder = join(privateFolder, "trusted");
      mkdirSync(trustedFolder);
      writeFileSync(join(trustedFolder, "holomush.crt"), certificate);
      this.child = new PluginChild(file, [...leading, ...args], {
        cwd: folder,
        env: environment({ env, privateFolder, trustedFolder, certificate }),
        stdio: ["ignore", "pipe", "pipe"],
      });
    } catch (error) {
      rmSync(privateFolder, { recursive: true, force: true });
      throw error;
    }
    this.child.removeAfterwards("folder", privateFolder);
    this.ended = this.#follow(this.child.process, output);
  }

  async #follow(child: ChildProcess, output: Output): Promise<string> {
    const pipes = (["stdout", "stderr"] as const).flatMap((name) => {
      const pipe = child[name];
      return pipe?.on("data", (chunk) => output.take(name, chunk, pipe)) ?? [];
    });
    const drained = Promise.allSettled(pipes.map((pipe) => finished(pipe)));
    const ending = await new Promise<string>((resolve) => {
      child.on("error", (error) => resolve(`could not be run (${error.message})`));
      child.once("exit", (code, signal) =>
        resolve(signal ? `was ended by ${signal}` : `exited with code ${code}`),
      );
    });
    await Promise.race([drained, sleep(DRAIN_MS, undefined, { ref: false })]);
    for (const pipe of pipes) pipe.destroy();
    output.flush();
    return ending;
  }
}

import { EventEmitter, once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";

/** Enough of an SMTP server to take email on loopback. It refuses addresses that start with "nobody". */
export class SmtpServer extends EventEmitter {
  /** Those that no test has taken yet. */
  emails = [];
  logins = [];
  /** While it is set, every connection is told to come back later. */
  isBusy = false;
  #server = createServer((socket) => this.#serve(socket));

  async start() {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    this.port = this.#server.address().port;
    return this;
  }

  stop() {
    this.#server.close();
  }

  async next() {
    while (this.emails.length === 0) await once(this, "email");
    return this.emails.shift();
  }

  #serve(socket) {
    const answer = (line) => socket.write(`${line}\r\n`);
    let [to, lines] = [];
    socket.on("error", () => {});
    if (this.isBusy) return socket.end("421 Busy\r\n");
    answer("220 Ready");
    const reader = createInterface({ input: socket, crlfDelay: Number.POSITIVE_INFINITY });
    reader.on("error", () => {});
    reader.on("line", (line) => {
      if (lines && line !== ".") return lines.push(line);
      if (lines) {
        this.emails.push({ to, text: decode(lines.join("\n")) });
        lines = undefined;
        answer("250 Taken");
        return this.emit("email");
      }
      if (line.startsWith("EHLO")) return answer("250-Hello\r\n250 AUTH PLAIN");
      if (line.startsWith("AUTH")) {
        this.logins.push(atob(line.split(" ")[2]).split("\0").slice(1));
        return answer("235 Welcome");
      }
      if (line.startsWith("RCPT")) to = /<(.*)>/.exec(line)[1];
      if (line === "DATA") lines = [];
      if (to?.startsWith("nobody")) return answer(`550 <${to}> is unknown`);
      return answer(lines ? "354 Go on" : "250 OK");
    });
  }
}

/** Undoes quoted-printable, for ASCII. */
function decode(text) {
  return text
    .replaceAll("=\n", "")
    .replace(/=([0-9A-F]{2})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
}

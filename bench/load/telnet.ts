import { connect, type Socket } from "node:net";
import { createInflate } from "node:zlib";
import { type Doors, PASSWORD, playerName } from "../servers/server.ts";
import { type Client, MARK, markScanner, type Transport } from "./client.ts";

const DO_COMPRESS = Buffer.from([255, 253, 86]);
const COMPRESSION_STARTS = Buffer.from([255, 250, 86, 255, 240]);

/** Every socket reads into this, so that the generator spends its time on little but system calls. */
const buffer = Buffer.alloc(256 * 1024);

export const telnet: Transport = (doors, index, onHeard) => {
  const scan = markScanner(onHeard);
  const callback = (length: number): boolean => {
    scan(buffer, length);
    return true;
  };
  return logIn(connect({ ...addressFor(doors, index), onread: { buffer, callback } }), index);
};

export const compressedTelnet: Transport = (doors, index, onHeard) => {
  const socket = connect(addressFor(doors, index));
  const inflate = createInflate().on("data", markScanner(onHeard));
  let plain: Buffer | undefined = Buffer.alloc(0);
  socket.on("data", (bytes: Buffer) => {
    if (!plain) return inflate.write(bytes);
    plain = Buffer.concat([plain, bytes]);
    const at = plain.indexOf(COMPRESSION_STARTS);
    if (at < 0) return undefined;
    inflate.write(plain.subarray(at + COMPRESSION_STARTS.length));
    plain = undefined;
    return undefined;
  });
  socket.write(DO_COMPRESS);
  return logIn(socket, index);
};

function addressFor(
  { telnetPorts }: Doors,
  index: number,
): { host: string; port: number; noDelay: true } {
  return {
    host: "127.0.0.1",
    port: Number(telnetPorts[index % telnetPorts.length]),
    noDelay: true,
  };
}

function logIn(socket: Socket, index: number): Client {
  socket.write(`connect ${playerName(index)} ${PASSWORD}\nthink ${MARK}0\n`);
  return {
    send: (line) => void socket.write(`${line}\n`, "latin1"),
    close: () => void socket.destroy(),
  };
}

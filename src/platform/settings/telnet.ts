import { address } from "./kinds.ts";

export const telnetSettings = {
  telnet_addr: address.prefault("localhost:4201").describe("Where players connect by telnet."),
};

import { address } from "./kinds.ts";

export const webSettings = {
  web_addr: address.prefault("localhost:4202").describe("Where browsers and websockets connect."),
};

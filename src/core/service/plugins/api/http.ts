import type { Implementation } from "../../../../plugins/api/functions.ts";
import type { HTTP } from "../../../../plugins/api/http-functions.ts";
import { checkRequest } from "../../../../plugins/http/request.ts";
import type { HostContext } from "../host-context.ts";
import { readState } from "./payload.ts";

export const http: Implementation<Pick<typeof HTTP, "http_request">, HostContext> = {
  http_request(context, { handler, url, options = {}, state }) {
    const { caller, requests } = context;
    caller.needHandler("on_http_response", handler);
    const request = checkRequest(caller.hosts, url, options);
    const kept = readState(state);
    const length = url.length + kept.length + (request.body?.length ?? 0);
    context.changeWorld(length, () => requests.add(caller.plugin, handler, kept, request));
    return true;
  },
};

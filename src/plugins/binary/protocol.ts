// The fixed words of the protocol, which the TypeScript SDK shares.
export const COOKIE = { name: "HOLOMUSH_PLUGIN", value: "holomush-v1" };
export const GO_PLUGIN_VERSION = "1";
export const APPLICATION_VERSION = "1";
export const HEALTH_SERVICE = "plugin";
export const REQUEST_ID_KEY = "holomush-request-id";
export const MAX_MESSAGE_BYTES = 4 * 1024 * 1024;
/** Results on the event stream are sent once they are this old or this large. */
export const FLUSH_AFTER_MS = 5;
export const FLUSH_BYTES = 32 * 1024;
/** The most for one result or call, so that it fits in a message with the results before it. */
export const MAX_PART_BYTES = MAX_MESSAGE_BYTES - 2 * FLUSH_BYTES;

/** There is no keep-alive, since Go's servers hang up on frequent pings. */
export const CHANNEL_OPTIONS = {
  "grpc.enable_http_proxy": 0,
  "grpc.enable_channelz": 0,
  "grpc.enable_retries": 0,
  "grpc.service_config_disable_resolution": 1,
  "grpc.use_local_subchannel_pool": 1,
  "grpc.initial_reconnect_backoff_ms": 100,
  "grpc.max_reconnect_backoff_ms": 500,
  "grpc.max_receive_message_length": MAX_MESSAGE_BYTES,
};

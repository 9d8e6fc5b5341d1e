import { delimiter, dirname } from "node:path";
import { APPLICATION_VERSION, COOKIE } from "./protocol.ts";

const INHERITED = ["HOME", "LANG", "LC_ALL", "TZ"];
const SYSTEM_PATH = "/usr/local/bin:/usr/bin:/bin";
const SYSTEM_CERTIFICATES = ["/etc/ssl/certs", "/etc/pki/tls/certs"];

interface Options {
  /** From the manifest. It cannot change what the protocol needs. */
  readonly env: Readonly<Record<string, string>>;
  readonly privateFolder: string;
  /** A folder that holds `certificate`, and nothing else. */
  readonly trustedFolder: string;
  readonly certificate: string;
}

/** All that a plugin finds in its environment. */
export function environment(options: Options): NodeJS.ProcessEnv {
  const { env, privateFolder, trustedFolder, certificate } = options;
  return {
    ...Object.fromEntries(INHERITED.map((name) => [name, process.env[name]])),
    PATH: [process.env.PATH || SYSTEM_PATH, dirname(process.execPath)].join(delimiter),
    ...env,
    [COOKIE.name]: COOKIE.value,
    PLUGIN_PROTOCOL_VERSIONS: APPLICATION_VERSION,
    PLUGIN_MIN_PORT: "10000",
    PLUGIN_MAX_PORT: "25000",
    PLUGIN_CLIENT_CERT: certificate,
    PLUGIN_UNIX_SOCKET_DIR: privateFolder,
    // Before 1.5, go-plugin puts its socket here.
    TMPDIR: privateFolder,
    // Before 1.4.4, it checks the broker's certificate against the system's. Those stay trusted.
    SSL_CERT_DIR: [trustedFolder, env.SSL_CERT_DIR ?? SYSTEM_CERTIFICATES].flat().join(delimiter),
  };
}

import { ROLES } from "../../../platform/certificates/identity.ts";
import { renewCertificates } from "../../../platform/certificates/provision.ts";
import type { Admin } from "../../../protocol/admin.ts";
import type { GatewayCertificates } from "./gateway-certificates.ts";

type CertificateAdmin = Pick<Admin, Extract<keyof Admin, `${string}Certificate${string}`>>;

export function certificateAdmin(
  folder: string,
  issued: GatewayCertificates,
  onRenewed?: () => void,
): CertificateAdmin {
  return {
    async renewCertificates() {
      await renewCertificates(folder, ROLES, () => true);
      onRenewed?.();
      return {};
    },
    listGatewayCertificates: async () => ({ certificates: issued.list() }),
    issueGatewayCertificate: ({ name }) => issued.issue(name),
    revokeGatewayCertificate: ({ name }) => issued.revoke(name),
  };
}

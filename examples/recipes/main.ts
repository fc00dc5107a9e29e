import { runHooks } from "@hookrig/runtime";
import * as auditorBindings from "./src/auditor-bindings";
import * as defaultPolicy from "./src/default-policy";
import * as deprecatedAPIs from "./src/deprecated-apis";
import * as expiringCertificates from "./src/expiring-certificates";
import * as passwords from "./src/passwords";
import * as releaseFinalizers from "./src/release-finalizers";
import * as tlsMode from "./src/tls-mode";

await runHooks({
  hooks: [defaultPolicy, deprecatedAPIs, passwords, releaseFinalizers, tlsMode, expiringCertificates, auditorBindings],
});

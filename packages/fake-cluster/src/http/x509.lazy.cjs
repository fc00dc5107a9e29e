// Version 3 of these is ESM only, which Jest cannot require. @peculiar/x509, built on them, needs a global polyfill.
let loaded;
exports.loadX509 = () => {
  if (loaded) return loaded;
  const globals = new Set(Object.keys(globalThis));
  loaded = { asn1: require("@peculiar/asn1-schema"), x509: require("@peculiar/asn1-x509") };
  // Their tslib also copies its helpers, such as __assign, to the global object, where nothing needs them.
  for (const name of Object.keys(globalThis)) if (name.startsWith("__") && !globals.has(name)) delete globalThis[name];
  return loaded;
};

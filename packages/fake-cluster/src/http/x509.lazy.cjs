// Version 3 of these is ESM only, which Jest cannot require. @peculiar/x509, built on them, needs a global polyfill.
exports.loadX509 = () => ({ asn1: require("@peculiar/asn1-schema"), x509: require("@peculiar/asn1-x509") });

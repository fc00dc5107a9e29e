exports.loadCsr = () => require("@peculiar/asn1-csr");

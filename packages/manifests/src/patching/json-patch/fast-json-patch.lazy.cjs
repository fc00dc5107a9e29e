exports.loadFastJsonPatch = () => require("fast-json-patch");

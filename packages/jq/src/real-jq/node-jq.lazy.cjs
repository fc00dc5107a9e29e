const { dirname } = require("node:path");

exports.findNodeJq = () => {
  // Inside `try`, bundlers too accept that this optional peer is missing.
  try {
    return dirname(require.resolve("node-jq/package.json"));
  } catch (error) {
    if (error.code === "MODULE_NOT_FOUND") return undefined;
    throw error;
  }
};

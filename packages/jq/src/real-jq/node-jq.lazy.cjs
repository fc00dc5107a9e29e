// This file is not node-jq's public API, so package.json pins the version.
exports.loadNodeJq = () => {
  // Inside `try`, bundlers too accept that this optional peer is missing.
  try {
    return require("node-jq/lib/command.js");
  } catch (error) {
    if (error.code === "MODULE_NOT_FOUND") return undefined;
    throw error;
  }
};

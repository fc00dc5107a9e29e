// What kube-apiserver 1.34.4 tells of its kinds, and how each answered when tried.
exports.loadResourceTable = () => require("./resources.json");

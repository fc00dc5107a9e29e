name: node-zones

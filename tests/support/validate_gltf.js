// Usage: node validate_gltf.js NODE_MODULES FILE. Prints the Khronos validator's findings as JSON.
const [modules, file] = process.argv.slice(2);
require(`${modules}/gltf-validator`)
    .validateBytes(new Uint8Array(require('fs').readFileSync(file)))
    .then((report) => console.log(JSON.stringify(report.issues)));
